import { wordsOf } from "../titles/roles";

const category = /categor|kategor|catégor|категор|分类|类目|\bcats?\b|\btaxons?\b|rubri[ck]|рубри|раздел/;
const grouping =
  /taxonom|\bterms?\b|group|grupp|групп|section|department|\bclass|segment|famil|tree|hierarch|structure|concept|topic|subject|genre|outline|collection|folder|\bnodes?\b/;
/** Said of a list's last word, so that `product_category` is a list of categories and `category_product` is not. */
const otherThing =
  /\b(product|offer|article|post|page|user|order|comment|attribute|att|tag|brand|setting|option|permission|menu|link|image|file|rule|role|acl|tab|zone|countrie|country|region|log|currencie|currency|note|content|readme|instruction|artikel|produkt|asset|module)s?$| (meta|value|filter|store|shop)s?$|(товар|свойств|предложени)\S*$|(user|customer|member|attribute|option|feature|filter|tax|spec\w*) ?(group|class)\w*$/;
const otherTree = /\b(blog|cms|faq|news|forum|tax|link|post|article|asset|media|admin|nav)s?\b/;

/** How much the name of a list says that it holds categories, from 0.5 to 1. */
export function weightOfLabel(label: string): number {
  const parts = label.split(".").map(wordsOf);
  const own = parts.at(-1) ?? "";
  if (otherThing.test(own)) return 0.5;
  const aside = otherTree.test(parts.join(" ")) ? 0.85 : 1;
  if (category.test(own)) return aside;
  if (grouping.test(own) || category.test(parts.join(" "))) return 0.86 * aside;
  return 0.75 * aside;
}

/** The words of a label without their plural endings, so that `categories` and `category_id` have one in common. */
export const stemsOf = (label: string) =>
  wordsOf(label.replace(/^.*[.=](?=[^.=]+$)|]$/g, ""))
    .split(" ")
    .map((word) => word.replace(/(ies|y|s)$/, ""))
    .filter((word) => word.length > 2);
