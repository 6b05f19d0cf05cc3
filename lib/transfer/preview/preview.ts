import type { Edit } from "@/lib/changes/steps/edit";
import type { PreviewRow } from "@/lib/model/import-report";
import type { Plan } from "../compare/compare";
import type { Node } from "../compare/node";
import { chooseShown } from "./choose";

/** The changes with the categories that lead to them. */
export function previewOf({ top, nodes, nameOf }: Plan, defaultLocale: string, room = 20_000): PreviewRow[] {
  const isChanged = ({ fate, edits }: Node) => fate !== "same" || edits !== undefined;
  const below = new Map<Node, number>();
  const changesIn = (node: Node) => (below.get(node) ?? 0) + Number(isChanged(node));
  for (const node of nodes.toReversed()) {
    if (node.parent && changesIn(node) > 0)
      below.set(node.parent, (below.get(node.parent) ?? 0) + changesIn(node));
  }

  const shown = chooseShown(top, (node) => changesIn(node) > 0, room);
  const rows: PreviewRow[] = [];
  const list = (parent: Node, depth: number) => {
    for (const node of parent.children?.filter((child) => shown.has(child)) ?? []) {
      const omitted = node.children?.reduce(
        (sum, child) => sum + (shown.has(child) ? 0 : changesIn(child)),
        0,
      );
      const detail = [
        whence(node, nameOf),
        ...(node.edits ?? []).map((edit) => what(edit, node, defaultLocale)),
      ];
      rows.push({
        name: nameOf(node),
        depth,
        status: node.fate === "same" && node.edits ? "changed" : node.fate,
        ...(node.fate === "moved" && node.edits && { edited: true }),
        ...(detail.some(Boolean) && { detail: detail.filter(Boolean).join("; ") }),
        ...(omitted ? { omitted } : {}),
      });
      list(node, depth + 1);
    }
  };
  list(top, 0);
  return rows;
}

function whence({ fate, was, parent }: Node, nameOf: (node: Node) => string): string {
  if (fate !== "moved") return "";
  if (was === parent) return "to another place among its siblings";
  const path: string[] = [];
  for (let node = was; node?.stored; node = node.was) path.unshift(nameOf(node));
  return `from ${path.join(" > ") || "the top level"}`;
}

function what(
  { locale, name, slug, description, synonyms, code, visible, fields }: Edit,
  { stored }: Node,
  defaultLocale: string,
) {
  const old = stored?.texts[locale ?? defaultLocale];
  const parts = [
    name !== undefined && (name && old?.name ? `was ${old.name}` : name ? "new name" : "name removed"),
    slug && slug !== old?.slug && `slug ${slug}`,
    description !== undefined && (description === null ? "description removed" : "description"),
    synonyms !== undefined && (synonyms === null ? "synonyms removed" : "synonyms"),
    code !== undefined && (code === null ? "code removed" : `code ${code}`),
    visible !== undefined && (visible ? "now visible" : "now hidden"),
    ...Object.entries(fields ?? {}).map(([key, value]) => (value === null ? `${key} removed` : key)),
  ];
  return parts.filter(Boolean).join(", ") + (locale && locale !== defaultLocale ? ` (${locale})` : "");
}
