import { renderToString } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { Breadcrumbs, CheckboxTree, Picker, Select } from ".";
import { food, rowsOf } from "./testing/garden";

const categories = rowsOf(food);
const all = (element, pattern) => [...renderToString(element).matchAll(pattern)].map((match) => match[1]);
const options = (element) => all(element, /<option[^>]*>([^<]*)/g);

describe("a select", () => {
  test("indents its options, after the empty choice and without the hidden branch", () => {
    expect(
      options(
        <Select
          categories={categories}
          spacer="–"
          spacerWidth={1}
          emptyLabel="No parent"
          hiddenBranches={["Fruit"]}
        />,
      ),
    ).toEqual(["No parent", "Food", "–Vegetables", "––Carrot", "Drinks", "–Tea"]);
  });

  test("starts below its root, stops at its depth, and keeps a value from outside them", () => {
    const select = <Select categories={categories} root="Food" depth={2} spacer="." defaultValue="Tea" />;
    expect(options(select)).toEqual(["Tea", "Fruit", "...Apple", "...Citrus", "Vegetables", "...Carrot"]);
    expect(all(select, /value="(\w+)" selected/g)).toEqual(["Tea"]);
  });

  test("past its limit, points to the picker and keeps its value", () => {
    const select = <Select categories={categories} limit={9} defaultValue="Lime" />;
    expect(options(select)).toEqual(["Lime"]);
    expect(renderToString(select)).toContain("more than 9 categories, too many for a select. Use the picker");
    expect(options(<Select categories={categories} limit={10} defaultValue="Lime" />)).toHaveLength(10);
  });
});

describe("breadcrumbs", () => {
  const links = (element) => all(element, /<a href="([^"]*)"/g);

  test("link each category below the root by the pattern", () => {
    expect(
      links(
        <Breadcrumbs
          categories={categories}
          value="Citrus"
          root="Food"
          href="/c/{path}?id={id}"
          home={{ label: "Home", href: "/" }}
        />,
      ),
    ).toEqual(["/", "/c/Food/Fruit?id=Fruit", "/c/Food/Fruit/Citrus?id=Citrus"]);
  });

  test("fold the middle, but never a single crumb", () => {
    const folded = (maxItems) =>
      all(
        <Breadcrumbs categories={categories} value="Lime" maxItems={maxItems} />,
        /data-folded="".*?<bdi>(\w+)/g,
      );
    expect(folded(2)).toEqual(["Fruit", "Citrus"]);
    expect(folded(3)).toEqual([]);
  });

  test("give schema.org data in which names stay text", () => {
    const trail = [{ id: 1, name: "</script><b>", slug: "a b/c" }];
    const [json] = all(
      <Breadcrumbs trail={trail} href="/{slug}" baseUrl="https://shop.example.com" />,
      /ld\+json">(.*?)<\/script>/g,
    );
    expect(JSON.parse(json)).toEqual({
      "@context": "https://schema.org",
      "@type": "BreadcrumbList",
      itemListElement: [
        {
          "@type": "ListItem",
          position: 1,
          name: "</script><b>",
          item: "https://shop.example.com/a%20b%2Fc",
        },
      ],
    });
  });
});

test("the other fields carry their values before any script has run", () => {
  const fields = (
    <>
      <Picker tree="shop" name="main" defaultValue={5} />
      <CheckboxTree tree="shop" name="more" defaultValue={[6, 7]} />
    </>
  );
  expect(all(fields, /value="(\d)" selected/g)).toEqual(["5", "6", "7"]);
  expect(all(fields, /(<style)/g)).toHaveLength(1);
});
