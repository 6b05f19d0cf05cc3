export type WidgetName = "Select" | "Picker" | "CheckboxTree" | "Breadcrumbs";

type Scalar = string | number | boolean;

/** A widget's React props. Those that are undefined are left out of the code. */
export type Props = Record<
  string,
  Scalar | readonly (string | number)[] | { label: string; href: string } | undefined
>;

const kebab = (name: string) => name.replace(/(?<!^)[A-Z]/g, "-$&").toLowerCase();

const entities: Record<string, string> = { "&": "&amp;", '"': "&quot;", "<": "&lt;" };
const escaped = (text: string) => text.replace(/[&"<]/g, (sign) => entities[sign] ?? sign);

const indented = (attributes: string[]) => attributes.map((attribute) => `\n  ${attribute}`).join("") + "\n";

function attributes(name: string, value: Props[string]): string[] {
  if (value === undefined) return [];
  const attribute = name === "defaultValue" ? "value" : kebab(name);
  if (value === true) return [attribute];
  if (typeof value !== "object") return [`${attribute}="${escaped(String(value))}"`];
  if ("label" in value)
    return [...attributes("homeLabel", value.label), ...attributes("homeHref", value.href)];
  const plain = value.every((one) => !/[,[]/.test(String(one)));
  return attributes(name, plain ? value.join(",") : JSON.stringify(value));
}

export function htmlSnippet(widget: WidgetName, server: string, props: Props, label?: string): string {
  const tag = `espalier-${kebab(widget)}`;
  const id = label && tag.replace("espalier", "category");
  const all = Object.entries<Props[string]>({ id, server, ...props }).flatMap(([name, value]) =>
    attributes(name, value),
  );
  return [
    `<script src="${escaped(server)}/embed.js" defer></script>\n`,
    ...(label ? [`<label for="${id ?? ""}">${label}</label>`] : []),
    `<${tag}${indented(all)}></${tag}>`,
  ].join("\n");
}

export function reactSnippet(widget: WidgetName, server: string, props: Props, label?: string): string {
  const all = Object.entries<Props[string]>({ server, ...props }).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (value === true) return name;
    const plain = typeof value === "string" && !/["&]/.test(value);
    return plain ? `${name}="${value}"` : `${name}={${JSON.stringify(value)}}`;
  });
  return [
    `import { ${widget} } from "espalier/react";\n`,
    `<${widget}${indented(label ? [...all, `aria-label="${label}"`] : all)}/>`,
  ].join("\n");
}
