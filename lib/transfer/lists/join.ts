import { Refusal } from "@/lib/model/refusal";
import { cellText, type Row, type Sheet, share } from "../containers/sheet";
import { isRootMark } from "../notation/references";
import { languageKey } from "../titles/languages";
import { roleOfTitle, weak, wordsOf } from "../titles/roles";
import { type Candidate, combined, idsIn, namesIn, titled, valuesIn } from "./candidate";
import { stemsOf, weightOfLabel } from "./labels";
import { withLinks } from "./links";

/** `category+category_description`: two lists that each say a part of the same categories. */
export const joined = (places: Candidate, texts: Candidate, weight = 1) =>
  combined("+", [places, texts], weight, ([left, right]) => {
    const linked = withLinks(left!, right!);
    if (linked) return linked;
    const keys = keysOf(left!, right!, stemsOf(places.name));
    if (!keys)
      throw new Refusal("invalid", `${places.name} and ${texts.name} have no ids in common`, "records");
    return sideBySide(left!, right!, keys);
  });

export function findJoins(lists: Candidate[]): Candidate[] {
  const linked = lists.flatMap((categories) => findLinks(categories, lists));
  const others = lists.filter(({ name }) => !linked.some(({ parts }) => parts.at(-1) === name));
  return [...linked, ...findTexts(others)];
}

/** Finds the list that links the categories of a list without parents. */
function findLinks(categories: Candidate, lists: Candidate[]): Candidate[] {
  const own = categories.readable;
  if (
    !own ||
    weightOfLabel(categories.name) < 0.8 ||
    !valuesIn(own, titled(own, /^parent$/)).every(isRootMark)
  )
    return [];
  const stems = stemsOf(categories.name).slice(-2);
  const links = lists.find(
    (other) =>
      other !== categories &&
      stemsOf(other.name).some((stem) => stems.includes(stem)) &&
      other.readable &&
      withLinks(own, other.readable),
  );
  return links ? [joined(categories, links, categories.weight * 1.02)] : [];
}

/** Finds the list that has the names for each list that has only parents or bounds. */
function findTexts(lists: Candidate[]): Candidate[] {
  return lists.flatMap((places) => {
    const left = places.readable;
    if (!left || titled(left, /^name/, weak - 1) !== undefined) return [];
    if (titled(left, /^(parent|left|ancestry|path)$/) === undefined) return [];
    const stems = stemsOf(places.name);
    const [texts] = lists
      .map((other) => ({
        other,
        shared: stemsOf(other.name).filter((stem) => stems.some((own) => stem.startsWith(own))).length,
      }))
      .filter(({ other, shared }) => other !== places && shared > 0)
      .map(({ other, shared }) => ({
        other,
        distance: stemsOf(other.name).length + stems.length - 2.5 * shared,
      }))
      .sort((a, b) => a.distance - b.distance)
      .filter(({ other: { readable: right } }) => {
        const isNamed = right && (namesIn(right) !== undefined || right.titles?.includes("attribute_id"));
        const isOwnTree =
          right && titled(right, /^parent$/) !== undefined && titled(left, /^name/) !== undefined;
        return isNamed && !isOwnTree && keysOf(left, right, stems)?.isTitled;
      })
      .sort((a, b) => Number(/varchar/.test(b.other.name)) - Number(/varchar/.test(a.other.name)));
    return texts ? joined(places, texts.other, places.weight * 1.02) : [];
  });
}

interface Keys {
  left: number;
  right: number;
  /** Whether the titles say so too, and not only the values. */
  isTitled: boolean;
}

function keysOf(left: Sheet, right: Sheet, stems: string[]): Keys | undefined {
  const ids = idsIn(left) ?? 0;
  const columnsOf = (sheet: Sheet) => [...(sheet.titles ?? sheet.rows[0]?.cells ?? []).keys()].slice(0, 30);
  const pairs = columnsOf(left).flatMap((from) =>
    columnsOf(right).flatMap((to) => {
      const [own, other] = [wordsOf(left.titles?.[from] ?? ""), wordsOf(right.titles?.[to] ?? "")];
      if (languageKey.test(right.titles?.[to] ?? "") || roleOfTitle(own)?.role === "parent") return [];
      const pointsBack =
        /translatable|entity|master|owner|foreign/.test(other) || stems.some((stem) => other.includes(stem));
      const isKey = /\b(t?id|pk|code)\b|^(master|category)$/.test(other);
      const affinity = !isKey
        ? 0
        : own === other && own !== "id"
          ? 3
          : from !== ids
            ? 0
            : pointsBack
              ? 2
              : Number(/^t?id$/.test(other));
      return affinity > 0 || from === ids ? { left: from, right: to, affinity } : [];
    }),
  );
  const found = pairs
    .sort((a, b) => b.affinity - a.affinity)
    .find((pair) => {
      const [own, others] = [valuesIn(left, pair.left), new Set(valuesIn(right, pair.right))];
      return (
        new Set(own).size >= own.length * 0.7 &&
        share(own, (id) => id !== "" && others.has(id)) >= (pair.affinity > 1 ? 0.3 : 0.7)
      );
    });
  return found && { ...found, isTitled: found.affinity > 0 };
}

/** A category that has several rows on the right, as for its languages, gets a row for each. */
function sideBySide(left: Sheet, right: Sheet, keys: Keys): Sheet {
  const titlesOf = (sheet: Sheet) => sheet.titles ?? (sheet.rows[0]?.cells ?? []).map(() => "");
  const [own, others] = [titlesOf(left), titlesOf(right)];
  const isNew = (title: string) => title === "" || (!own.includes(title) && title.toLowerCase() !== "id");
  const added = [...others.keys()].filter((column) => column !== keys.right && isNew(others[column]!));
  const byKey = new Map<string, Row[]>();
  for (const row of right.rows) {
    const key = cellText(row, keys.right);
    if (!byKey.get(key)?.push(row)) byKey.set(key, [row]);
  }
  const rows = left.rows.flatMap((row) =>
    (byKey.get(cellText(row, keys.left)) ?? [undefined]).map((match) => ({
      ...row,
      cells: [...own.map((_, column) => row.cells[column]), ...added.map((column) => match?.cells[column])],
    })),
  );
  const titles = [...own, ...added.map((column) => others[column]!)];
  return { container: left.container, titles, rows, joinedOn: keys.left };
}
