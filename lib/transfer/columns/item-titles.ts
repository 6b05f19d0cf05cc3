import type { ShapeName } from "@/lib/model/import-report";
import { roleOfTitle, wordsOf } from "../titles/roles";

// For each role, the better titles first.
const vocabulary: Record<string, RegExp[]> = {
  key: [
    /^((product|item|variant) )?sku$|^item key$/,
    /^(product|item|article) (id|code|number|no)$|^(key|handle|ean|gtin|upc|asin|reference)$/,
    /^(id|code)$/,
  ],
  name: [/^((product|item) )?(name|title)$/, /^(product|item|label)$/],
  categories: [
    /^(product )?categories$/,
    /^(product )?(category( path)?|cat)$/,
    /^(product type|google product category|path)$/,
  ],
  main: [/^(main|primary|default) category$/],
  type: [/^(item )?type$/],
  url: [/^((product|item) )?(url|link)$|^permalink$/, /^external url$/],
};

const marksOfProducts = /^((product|item|variant) )?sku$|^(item key|product id|ean|gtin|upc|asin)$/;

/** The roles of the columns of a product list. Undefined if these titles are not those of one. */
export function itemRoles(
  titles: string[],
  shape: ShapeName | undefined,
): (string | undefined)[] | undefined {
  const words = titles.map(wordsOf);
  const roles: (string | undefined)[] = titles.map(() => undefined);
  for (const [role, patterns] of Object.entries(vocabulary)) {
    const found = patterns
      .map((pattern) => words.findIndex((title) => pattern.test(title)))
      .find((i) => i >= 0);
    if (found !== undefined) roles[found] = role;
  }
  // A shop that leaves SKUs empty still gives each product a handle.
  if (words.includes("handle")) roles[words.indexOf("handle")] ??= "id";
  if (shape !== undefined) return shape === "items" ? roles : undefined;
  const isPlaced = roles.includes("categories") || roles.includes("main");
  const isNamed = roles.includes("key") || roles.includes("name");
  // A price column suggests products, but not next to a path or parent column, since categories may have a price too.
  const isPriced =
    words.some((title) => /\bprice$/.test(title)) &&
    words[roles.indexOf("categories")] !== "path" &&
    !titles.some((title) => roleOfTitle(title)?.role === "parent");
  const hasProducts = isPriced || words.some((title) => marksOfProducts.test(title));
  return isPlaced && isNamed && hasProducts ? roles : undefined;
}
