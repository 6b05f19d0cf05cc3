import type { Category } from "@/lib/model/answers";
import type { Command, CommandOf, Placement } from "@/lib/model/commands";
import { isWithin, type Outline, type Parent, parentAt, topmost, UNREAD } from "./outline";
import { Overlay } from "./overlay";

/**
 * The outline as it will be once the server has carried out the commands. The outline may already reflect some of
 * them, so predicting a command twice changes nothing. Commands whose result only the server can work out (a copy,
 * an undo) are not predicted.
 */
export function predict(outline: Outline, commands: readonly Command[], locale: string): Outline {
  if (!commands.length) return outline;
  const tree = new Overlay(outline);
  for (const command of commands) apply(tree, command, locale);
  return tree;
}

const lastRoot: Placement = { lastChildOf: null };

function apply(tree: Overlay, command: Command, locale: string): void {
  switch (command.type) {
    case "create":
      return plant(tree, [{ ...command, depth: 0 }], command.placement ?? lastRoot);
    case "plant":
      return plant(tree, command.lines, command.placement ?? lastRoot);
    case "update":
      return update(tree, command, locale);
    case "updateMany":
      for (const { ids, ...edit } of command.edits)
        for (const id of ids) update(tree, { id, ...edit }, locale);
      return;
    case "move":
      return move(tree, command.ids, command.placement);
    case "wrap": {
      const [first] = topmost(tree, command.ids);
      if (!first || !command.draftId || tree.category(command.draftId)) return;
      plant(tree, [{ ...command, depth: 0 }], { before: first });
      if (tree.category(command.draftId)) move(tree, command.ids, { lastChildOf: command.draftId });
      return;
    }
    case "sort":
      return sort(tree, command.parentId, command.locale ?? locale);
    case "merge":
      return merge(tree, [command.id], command.into);
    case "mergeMany":
      return merge(
        tree,
        command.ids.filter((id) => id !== command.into),
        command.into,
      );
    case "trash":
      return trash(tree, command);
  }
}

const childrenRead = (tree: Overlay, id: number) => tree.children(id).filter((child) => child !== UNREAD);

/** Children of one name are joined only once the server has answered. */
function merge(tree: Overlay, ids: number[], into: number): void {
  if (isWithin(tree, into, new Set(ids))) return;
  for (const id of ids) move(tree, childrenRead(tree, id), { lastChildOf: into });
  tree.remove(ids);
}

const blank: Omit<Category, "id" | "name" | "parentId"> = {
  depth: 0,
  childrenCount: 0,
  code: null,
  slug: "",
  description: null,
  visible: true,
  fallback: [],
  fields: {},
  names: {},
};

function plant(tree: Overlay, lines: CommandOf<"plant">["lines"], placement: Placement): void {
  const parentId = parentAt(tree, placement);
  if (parentId === undefined || lines.some(({ draftId }) => !draftId || tree.category(draftId))) return;
  const tops: number[] = [];
  const path: { id: number; children: number[] }[] = [];
  const families: typeof path = [];
  for (const { draftId: id = 0, name, depth } of lines) {
    path.length = depth;
    const parent = path.at(-1);
    tree.add({ ...blank, id, name, parentId: parent?.id ?? parentId });
    (parent?.children ?? tops).push(id);
    const family = { id, children: [] };
    path.push(family);
    families.push(family);
  }
  for (const { id, children } of families) tree.setChildren(id, children);
  tree.place(tops, placement);
}

function update(tree: Overlay, command: Omit<CommandOf<"update">, "type">, locale: string): void {
  const category = tree.category(command.id);
  if (!category) return;
  const { code = category.code, visible = category.visible } = command;
  const translation = command.name !== undefined && { [command.locale ?? locale]: command.name ?? "" };
  tree.edit(category.id, { code, visible, names: category.names && { ...category.names, ...translation } });
  if ((command.locale ?? locale) !== locale) return;

  // A null name or slug leaves the old one on screen, because only the server knows what will replace it.
  const {
    name,
    slug,
    description = category.description,
    synonyms = category.synonyms,
    fields = {},
  } = command;
  const values = Object.entries({ ...category.fields, ...fields });
  const inherited = Object.entries(category.inherited ?? {}).filter(([key]) => !Object.hasOwn(fields, key));
  const written = [
    ...Object.entries({ name, slug, description: command.description }).flatMap(([key, text]) =>
      text ? key : [],
    ),
    ...Object.keys(fields).map((key) => `fields.${key}`),
  ];
  tree.edit(category.id, {
    name: name ?? category.name,
    slug: slug ?? category.slug,
    description,
    synonyms,
    fields: Object.fromEntries(values.flatMap(([key, value]) => (value === null ? [] : [[key, value]]))),
    inherited: inherited.length > 0 ? Object.fromEntries(inherited) : undefined,
    fallback: category.fallback.filter((key) => !written.includes(key)),
  });
}

function move(tree: Overlay, chosen: readonly number[], placement: Placement): void {
  const ids = topmost(tree, chosen).filter((id) => tree.category(id));
  const parent = parentAt(tree, placement);
  if (parent === undefined || isWithin(tree, parent, new Set(ids))) return;
  if (parent === null || tree.category(parent)) tree.place(ids, placement);
  else tree.unlist(ids);
}

function sort(tree: Overlay, parent: Parent, locale: string): void {
  const collator = new Intl.Collator(locale, { numeric: true });
  const name = (id: number) => tree.category(id)?.name ?? "";
  const sorted = tree.allChildren(parent)?.toSorted((a, b) => collator.compare(name(a), name(b)));
  if (sorted) tree.setChildren(parent, sorted);
}

function trash(tree: Overlay, { ids, children = "cascade" }: CommandOf<"trash">): void {
  const chosen = new Set(ids);
  const survivors = (id: number): number[] =>
    childrenRead(tree, id).flatMap((child) => (chosen.has(child) ? survivors(child) : [child]));
  if (children !== "cascade")
    for (const id of ids) {
      const parentId = tree.category(id)?.parentId;
      if (parentId === undefined || (parentId !== null && chosen.has(parentId))) continue;
      const lifted = survivors(id);
      if (lifted.length) move(tree, lifted, children === "adopt" ? { after: id } : lastRoot);
    }
  tree.remove(ids);
}
