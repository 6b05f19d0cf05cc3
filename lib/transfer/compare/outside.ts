import { guessSeparator, parseSegment, splitPath } from "../notation/paths";
import type { Node, StoredTree } from "./node";
import type { Fitted } from "./settings";
import { decoded } from "./spelling";

/** A parent that is not in the file may be in the tree: by its code, or by its path from the top. */
export function outsideFinder(
  { top }: StoredTree,
  byCode: (code: string) => Node | undefined,
  { plain, locales }: Fitted,
) {
  const found = new Map<string, Node | undefined>();
  const follow = (segments: string[]) =>
    segments.reduce<Node | undefined>((parent, segment) => {
      const { name, twin = 1 } = parseSegment(segment);
      const spelled = (spell: (name: string) => string) =>
        parent?.children?.filter(({ stored }) =>
          [plain, locales[0]].some((locale) => spell(stored?.texts[locale]?.name ?? "") === spell(name)),
        )[twin - 1];
      return spelled((exact) => exact) ?? spelled(decoded);
    }, top);
  return (reference: string) => {
    if (!found.has(reference) && top.children) {
      const split = splitPath(
        reference,
        reference.includes(">") ? ">" : (guessSeparator([reference, reference]) ?? ">"),
      );
      const [asPath, asName] = [split.length > 0 ? follow(split) : undefined, follow([reference])];
      found.set(
        reference,
        byCode(reference) ?? (reference.includes(">") ? (asPath ?? asName) : (asName ?? asPath)),
      );
    }
    return found.get(reference);
  };
}
