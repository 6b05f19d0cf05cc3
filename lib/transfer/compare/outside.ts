import { guessSeparator, parseSegment, splitPath } from "../notation/paths";
import type { Node, StoredTree } from "./node";
import type { Fitted } from "./settings";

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
      const named = ({ stored }: Node) =>
        [plain, locales[0]].some((locale) => stored?.texts[locale]?.name === name);
      return parent?.children?.filter(named)[twin - 1];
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
