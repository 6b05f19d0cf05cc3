import type { Category, PlacedCategory } from "espalier/client";

interface Content {
  server: string;
  shop: string;
  locale: string;
  locales: string[];
  /** Absent on the front page. */
  category?: PlacedCategory;
  menu: Category[];
  children: Category[];
}

/** Everything from Espalier is plain text and must be escaped, except what is in a category's `html`. */
const text = (value: unknown) =>
  String(value ?? "").replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A slug may be in any script. */
export const addressOf = (locale: string, path: string) =>
  `/${[locale, ...path.split("/").filter(Boolean)].map(encodeURIComponent).join("/")}`;

export function page({ server, shop, locale, locales, category, menu, children }: Content): string {
  const link = (path: string, inside: string, more = "") =>
    `<a href="${text(addressOf(locale, path))}" ${more}>${inside}</a>`;
  const picture = ({ fields }: Category, sizes: string, alt = fields["image.alt"]) => {
    if (!fields.image) return "";
    const url = text(`${server}${fields.image}`);
    const widths = [320, 640, 1280].map((width) => `${url}?width=${width} ${width}w`).join(", ");
    return `<img src="${url}" srcset="${widths}" sizes="${sizes}" alt="${text(alt)}">`;
  };

  // An uploaded image has a path on the Espalier server.
  const longText = (category?.html?.long_text ?? "").replaceAll(
    'src="/api/v1/',
    `src="${text(server)}/api/v1/`,
  );
  const path = category?.path ?? "";
  const line = category ? [...category.ancestors, category] : [];
  const crumbs = line.map(({ name }, depth) => {
    const slugs = line.slice(0, depth + 1).map(({ slug }) => slug);
    return link(slugs.join("/"), text(name), depth === line.length - 1 ? 'aria-current="page"' : "");
  });
  const languages = locales.map((other) => `<a href="${text(addressOf(other, path))}">${text(other)}</a>`);
  const tiles = children.map((child) =>
    link(`${path}/${child.slug}`, `${picture(child, "220px", "")}<span>${text(child.name)}</span>`),
  );

  return `<!doctype html>
<html lang="${text(locale)}">
<meta name="viewport" content="width=device-width">
<title>${text(category?.fields.seo_title ?? category?.name ?? shop)}</title>
<meta name="description" content="${text(category?.fields.seo_description ?? category?.description)}">
<style>${style}</style>
<header>
  ${link("", `<b>${text(shop)}</b>`)}
  <nav aria-label="Languages">${languages.join("")}</nav>
</header>
<nav aria-label="Menu">${menu.map(({ slug, name }) => link(slug, text(name))).join("")}</nav>
<main>
  ${category ? `<nav aria-label="Breadcrumb">${crumbs.join("›")}</nav>` : ""}
  <h1>${text(category?.name ?? shop)}</h1>
  <article>
    ${category ? picture(category, "420px") : ""}
    <div><p>${text(category?.description)}</p>${longText}</div>
  </article>
  <div class="tiles">${tiles.join("")}</div>
</main>
</html>`;
}

const style = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
  body { max-width: 60rem; margin: auto; padding: 1rem }
  header a, nav a, .tiles a { color: inherit; text-decoration: none }
  a:hover { text-decoration: underline }
  header, nav, article { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem }
  header { justify-content: space-between }
  [aria-label="Menu"] { margin: 1rem 0; padding: 0.75rem 0; border-block: 1px solid #8884 }
  [aria-label="Breadcrumb"] { gap: 0.5rem; font-size: 0.875rem }
  article > img { width: 420px; max-width: 100%; align-self: start; border-radius: 8px }
  article > div { flex: 1 1 18rem }
  article p:first-child { margin-top: 0 }
  .tiles { display: grid; grid-template-columns: repeat(auto-fill, minmax(10rem, 1fr)); gap: 1rem; margin-top: 2rem }
  .tiles a { display: grid; align-content: end; overflow: hidden; border-radius: 8px; background: #8882 }
  .tiles img { width: 100%; aspect-ratio: 16 / 9; object-fit: cover }
  .tiles span { padding: 0.5rem 0.75rem; hyphens: auto; overflow-wrap: anywhere }`;
