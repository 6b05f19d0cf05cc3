"use client";

import { Fragment, useState } from "react";
import { useTree } from "@/components/shell/tree-context";
import { Field, LinkButton, Notice, Page, Select } from "@/components/ui";
import { useFromPage } from "@/components/widgets/frame/use-from-page";
import type { Key } from "@/components/widgets/source/source";
import { languageName } from "@/lib/model/language-name";
import { BreadcrumbsShowcase } from "./breadcrumbs-showcase";
import { CheckboxTreeShowcase } from "./checkbox-tree-showcase";
import { CategoryOption } from "./options";
import { PickerShowcase } from "./picker-showcase";
import { SelectShowcase } from "./select-showcase";
import type { Setup } from "./showcase";

export function EmbedPage({ publicOrigin }: { publicOrigin?: string }) {
  const tree = useTree();
  const ownOrigin = useFromPage(() => location.origin, "");
  const [locale, setLocale] = useState<string>();
  const [valueBy, setValueBy] = useState<"code">();
  const [root, setRoot] = useState<Key>();
  const whole: Setup = {
    server: publicOrigin ?? ownOrigin,
    version: tree.version,
    shared: { tree: tree.slug, locale, valueBy },
  };
  const setup = { ...whole, shared: { ...whole.shared, root } };

  return (
    <Page
      title="Embed"
      description="Put this tree in your own pages and forms. Try a widget, set its options, and copy the code."
      width="wide"
    >
      {!tree.public && (
        <Notice
          tone="accent"
          action={
            tree.role === "admin" && (
              <LinkButton size="sm" href={`/trees/${encodeURIComponent(tree.slug)}/settings`}>
                Open settings
              </LinkButton>
            )
          }
        >
          This tree is private. Other sites can read it once an admin makes it public.
        </Notice>
      )}
      <div className="grid gap-4 sm:grid-cols-3">
        <Field label="Values" hint={valueBy && "Categories without a code can’t be chosen."}>
          <Select
            onChange={({ target }) => {
              setValueBy(target.value === "code" ? "code" : undefined);
              setRoot(undefined);
            }}
          >
            <option value="id">Ids</option>
            <option value="code">Codes</option>
          </Select>
        </Field>
        <CategoryOption
          label="Start below"
          placeholder="The whole tree"
          setup={whole}
          value={root}
          onChange={setRoot}
        />
        {tree.locales.length > 1 && (
          <Field label="Language">
            <Select onChange={({ target }) => setLocale(target.selectedIndex ? target.value : undefined)}>
              {tree.locales.map((one) => (
                <option key={one} value={one}>
                  {languageName(one)}
                </option>
              ))}
            </Select>
          </Field>
        )}
      </div>
      {/* The key resets the showcases when the kind of value changes, since the ids chosen so far would
          mean nothing as codes. */}
      <Fragment key={valueBy}>
        <PickerShowcase setup={setup} />
        <CheckboxTreeShowcase setup={setup} />
        <SelectShowcase setup={setup} large={(tree.size ?? 0) > 1_000} />
        <BreadcrumbsShowcase setup={setup} />
      </Fragment>
    </Page>
  );
}
