"use client";

import { useQuery } from "@tanstack/react-query";
import { Checkbox } from "@/components/ui";
import { Breadcrumbs } from "@/components/widgets";
import { hostValue } from "@/components/widgets/field/single";
import type { Key, ValueBy } from "@/components/widgets/source/source";
import { createClient } from "@/lib/client";
import { CategoryOption, CountOption, TextOption, useOptions } from "./options";
import { type Setup, Showcase } from "./showcase";

/** The deepest of the first few categories, so that there is a trail to see before one is chosen. */
function useExample({ shared: { tree, valueBy = "id" }, version }: Setup) {
  const { data = [] } = useQuery({
    queryKey: ["tree", tree, "example", version],
    queryFn: async ({ signal }) => (await createClient().tree(tree).branch(null, { limit: 30, signal })).data,
  });
  return data
    .toSorted((a, b) => b.depth - a.depth)
    .map((category) => hostValue(valueBy, category))
    .find((value) => value !== null);
}

export function BreadcrumbsShowcase({ setup }: { setup: Setup }) {
  const example = useExample(setup);
  const [{ homeLabel, value = example, ...options }, bind] = useOptions<{
    value?: Key;
    href?: string;
    homeLabel?: string;
    maxItems?: number;
    jsonLd?: false;
  }>({ href: "/categories/{path}", homeLabel: "Home" });
  const props = {
    ...setup.shared,
    value,
    ...options,
    home: homeLabel ? { label: homeLabel, href: "/" } : undefined,
  };
  return (
    <Showcase
      widget="Breadcrumbs"
      title="Breadcrumbs"
      description="The path to a category, as links into your site."
      server={setup.server}
      props={props}
      preview={
        // The preview's links are meant for another site, so clicks on them are cancelled.
        <div onClick={(event) => event.preventDefault()}>
          <Breadcrumbs<Key, ValueBy> {...props} version={setup.version} jsonLd={false} aria-label="Preview" />
        </div>
      }
    >
      <CategoryOption
        label="Path to"
        clearable={false}
        placeholder="Choose a category"
        setup={setup}
        {...bind("value")}
        value={value}
      />
      <TextOption label="Link pattern" placeholder="No links" {...bind("href")} />
      <TextOption label="Home link" placeholder="None" {...bind("homeLabel")} />
      <CountOption label="Fold beyond" placeholder="5" min={2} max={100} {...bind("maxItems")} />
      <Checkbox
        label="schema.org data"
        defaultChecked
        onChange={({ target }) => bind("jsonLd").onChange(target.checked && undefined)}
      />
    </Showcase>
  );
}
