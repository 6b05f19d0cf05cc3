import MarkdownIt from "markdown-it";

const safeSchemes = ["http:", "https:", "mailto:", "tel:"];

/** A link without a scheme is relative. The URL parser tells the scheme as a browser would. */
const isSafe = (link: string) =>
  URL.canParse(link, "https://a.invalid") &&
  safeSchemes.includes(new URL(link, "https://a.invalid").protocol);

const renderer = () => Object.assign(new MarkdownIt({ html: false }), { validateLink: isSafe });

const full = renderer();
// A link that is defined once can be used thousands of times, and a table's rows are filled up to its width. With
// these, a short text can make megabytes.
const plain = renderer().disable(["reference", "table"]);
const longestHtml = 500_000;

/** HTML that is safe to put in a page: HTML in the text stays text, and no link can run a script. */
export function markdownToHtml(markdown: string): string {
  const html = full.render(markdown);
  return html.length > longestHtml ? plain.render(markdown) : html;
}
