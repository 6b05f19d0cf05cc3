import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { counted, tidy } from "@/lib/model/text";
import { type Entry, inTreeOrder } from "../forest/entry";
import { quoted, refusalAt, type Warnings } from "../problems";
import type { ReadFile } from "../read";
import { checkCategoryCount } from "../size";
import { arrange } from "./arrange";
import { yieldingCodes } from "./codes";
import { contentReader } from "./content";
import type { Origin } from "./edited/identify";
import { mergeExport } from "./edited/merge";
import { editsFor, settleSlugs } from "./edits";
import { type Kind, LeftOut } from "./left-out";
import { match } from "./match";
import type { Listing, Node, StoredTree } from "./node";
import type { Fitted } from "./settings";

/** The tree as the import would leave it, with what it removes still in place. */
export interface Plan {
  top: Node;
  /** In tree order. */
  nodes: Node[];
  counts: { created: number; moved: number; updated: number; removed: number };
  /** The categories whose codes go to others. */
  yielding: Node[];
  /** Set for an export that was merged with the changes made since. */
  conflicts: number | undefined;
  /** The node for each entry of the file. Filled only when the file is a list of items. */
  nodeOf: Map<Entry, Node>;
  nameOf: (node: Node) => string;
}

interface Rules {
  settings: Fitted;
  mirror: boolean;
  textsOnly?: boolean;
  skip?: readonly Kind[];
  /** Set if the file is an export whose ids may be those of this tree. */
  origin?: Origin;
  restrictDelete: boolean;
  /** The digests of the images that the file's values may name. */
  images?: ReadonlySet<string>;
  warnings: Warnings;
}

/**
 * Works out what an import would change, without touching the database. It modifies `tree` and empties the forest of
 * `file`, so neither can be used again.
 */
export function compare(file: ReadFile, tree: StoredTree, { settings, warnings, ...rules }: Rules): Plan {
  const { forest, reading } = file;
  const [defaultLocale] = settings.locales;
  const nameOf = (node: Node) => node.nameIn(settings.plain, defaultLocale);
  const mirror = rules.mirror && !forest.items;
  const nodeOf = new Map<Entry, Node>();
  const { origin, textsOnly = false } = rules;
  const leftOut = new LeftOut(rules.skip ?? [], textsOnly);
  const own = origin && mergeExport(file, tree, { origin, settings, mirror, textsOnly, warnings, nameOf });
  const listing = match(forest, {
    tree,
    settings,
    own,
    leftOut,
    warnings,
    contentOf: contentReader(
      forest.items ? undefined : file.columns,
      settings,
      rules.images ?? new Set(),
      warnings,
    ),
    placed: forest.placed || (mirror && reading.shape !== "list"),
    onMatch: forest.items && ((entry, node) => nodeOf.set(entry, node)),
  });
  if (file.doubt) checkDoubt(file, listing, tree.top);
  if (!forest.items && !forest.entries.some(({ parent, outside }) => parent ?? outside)) {
    checkFlat(file, listing, tree.top, warnings);
  }
  if (
    mirror &&
    reading.shape === "list" &&
    tree.nodes.some(({ content, was }) => content && was !== tree.top)
  ) {
    warnings.add(
      null,
      "The file shows no hierarchy, so its categories keep their parents. To make the tree flat, give the names the role path",
    );
  }
  const isTranslation = settings.plain !== defaultLocale && !forest.items && tree.nodes.length > 0;
  const anyMatched = tree.nodes.some(({ content }) => content);
  if (isTranslation && !anyMatched && !leftOut.has("new")) {
    warnings.add(
      null,
      `No row matches a category, so nothing is translated to ${settings.plain} and all rows are new. Give each row its category's code`,
    );
  }
  forest.entries.length = forest.roots.length = 0;
  own?.rows.clear();
  arrange(tree, listing, { mirror, leftOut, nameOf, isMerged: own?.conflicts !== undefined });
  leftOut.report(warnings, anyMatched);

  const nodes = inTreeOrder(tree.top.children ?? []);
  for (const siblings of listing.keys())
    if (file.columns.all("slug").length > 0) settleSlugs(siblings.children ?? [], warnings);
  const counts = { created: 0, moved: 0, updated: 0, removed: 0 };
  const isDescribedOnly = reading.shape === "codes" && file.columns.all("name").length === 0;
  for (const node of nodes) {
    if (isDescribedOnly) nameByDescription(node);
    if (node.fate === "new") nameInDefault(node, defaultLocale, warnings);
    else if (node.stored && node.content) node.edits = editsFor(node.stored, node.content, defaultLocale);
    if (node.fate !== "same") counts[node.fate === "new" ? "created" : node.fate]++;
    if (node.edits) counts.updated++;
    if (node.fate === "removed" && rules.restrictDelete && node.children?.length) {
      const cause = "This tree is set to refuse deleting a category that has children";
      throw new Refusal("has_children", `${cause}, and a mirror would remove ${quoted(nameOf(node))}`);
    }
  }
  checkCategoryCount(tree.nodes.length + counts.created);
  const yielding = own ? yieldingCodes(nodes, nameOf) : [];
  return { top: tree.top, nodes, counts, yielding, conflicts: own?.conflicts?.count, nodeOf, nameOf };
}

/** A reading that will do for updating categories is refused if it would mostly create them. */
function checkDoubt({ doubt, forest }: ReadFile, listing: Listing, top: Node): void {
  const listed = [...listing.values()].flat();
  // Flat rows that find their parents in the tree leave no doubt.
  const suspects = forest.roots.length === forest.entries.length ? (listing.get(top) ?? []) : listed;
  const added = suspects.filter(({ fate }) => fate === "new");
  if (!doubt || added.length < 2 || added.length * 2 <= listed.length) return;
  const { code, message, field } = doubt();
  throw new Refusal(code, `Line ${added[0]!.line}: ${message}`, field);
}

/** A file without a hierarchy may update any category, but if it would add a flat list, this warns or refuses. */
function checkFlat({ columns, reading }: ReadFile, listing: Listing, top: Node, warnings: Warnings): void {
  const roots = listing.get(top) ?? [];
  const hasNames = reading.shape !== "list" || columns.all("name").length > 0;
  const added = roots.filter(({ fate }) => fate === "new");
  const [first] = added;
  if (!first) return;
  if (!hasNames) {
    const unknown = (node: Node) =>
      `No category matches ${quoted(node.content?.code ?? "")}, and no column has names`;
    if (added.length === [...listing.values()].flat().length) throw refusalAt(first.line, unknown(first));
    for (const node of added) warnings.add(node.line, `${unknown(node)}, so this row was skipped`);
    listing.set(
      top,
      roots.filter(({ fate }) => fate !== "new"),
    );
  } else if (added.length > 1) {
    warnings.add(
      null,
      `The file shows no hierarchy, so ${counted(added.length, "category", "categories")} will be at the top level`,
    );
  } else if (reading.shape === "list" && top.children) {
    warnings.add(first.line, "This row matches no category, so it is added at the top level");
  }
}

/** Every category needs a name in the default language. Another language, or else the code, stands in. */
function nameInDefault({ content, line }: Node, defaultLocale: string, warnings: Warnings): void {
  if (!content || content.texts[defaultLocale]?.name) return;
  const translated = Object.values(content.texts).find(({ name }) => name)?.name;
  const name = translated ?? content.code;
  if (!name) throw refusalAt(line, "This category has no name");
  if (!translated) warnings.add(line, `This category has no name, so it is called ${quoted(name)}`);
  content.texts[defaultLocale] = { ...content.texts[defaultLocale], name };
}

/**
 * In a file with only `code,description` columns, the description is used as the name of a new category. For an
 * existing category with a different name, it stays a description.
 */
function nameByDescription({ content, stored }: Node): void {
  for (const [locale, text] of Object.entries(content?.texts ?? {})) {
    const name = tidy(text.description ?? "");
    if (name === "" || name.length > limits.name || (stored && stored.texts[locale]?.name !== name)) continue;
    text.name = name;
    delete text.description;
  }
}
