import { cellText, type Row, type Sheet } from "../containers/sheet";
import { Candidate, idsIn, titled } from "./candidate";
import { weightOfLabel } from "./labels";

/** These keys always tell apart records of different things. A mere `type` may tell the levels of one tree apart. */
const sureKey = /^(model|table|(term_)?taxonomy|vid|vocabulary(_id)?)$/i;
const looseKey = /^([_@]*type(name)?|kind|entity|object)$/i;

/** The records of one kind, such as `[model=shop.category]`, without the columns that only other kinds have. */
export function ofKind(list: Candidate, key: string, kind: string, weight = 1): Candidate {
  const name = `${list.name === "." ? "" : list.name}[${key}=${kind}]`;
  return new Candidate(
    name,
    weight,
    (warnings) => {
      const { sheet } = list;
      warnings.addAll(list.warnings);
      const column = sheet.titles?.indexOf(key) ?? -1;
      let isKept = false;
      const rows = sheet.rows.filter((row) =>
        row.depth ? isKept : (isKept = cellText(row, column) === kind),
      );
      const others = kindsIn(sheet, column).filter((other) => other !== kind);
      if (others.length > 0)
        warnings.note(`Records not used: those whose ${key} is ${others.slice(0, 30).join(", ")}`);
      return narrowed(sheet, rows, column);
    },
    list.parts,
  );
}

function narrowed(sheet: Sheet, rows: Row[], dropped: number): Sheet {
  const { titles = [], nested, joinedOn } = sheet;
  const kept = [...titles.keys()].filter(
    (column) =>
      column !== dropped && (nested?.has(column) || rows.some(({ cells }) => cells[column] !== undefined)),
  );
  return {
    container: sheet.container,
    headerLine: sheet.headerLine,
    titles: kept.map((column) => titles[column]!),
    rows: rows.map((row) => ({ ...row, cells: kept.map((column) => row.cells[column]) })),
    nested: nested && new Map([...nested].map(([column, names]) => [kept.indexOf(column), names])),
    joinedOn: joinedOn === undefined ? undefined : kept.indexOf(joinedOn),
  };
}

const kindsIn = ({ rows }: Sheet, column: number) => [
  ...new Set(rows.flatMap((row) => (row.depth ? [] : cellText(row, column)))),
];

/** False if the kinds are the ranks of one tree, so that records of this kind have parents of another. */
function standsAlone(sheet: Sheet, column: number, kind: string): boolean {
  const [ids, parents] = [idsIn(sheet), titled(sheet, /^parent$/)];
  const idsOf = (isOwn: boolean, cell: number | undefined) =>
    sheet.rows.flatMap((row) => ((cellText(row, column) === kind) === isOwn && cellText(row, cell)) || []);
  const [own, others] = [new Set(idsOf(true, ids)), new Set(idsOf(false, ids))];
  return !idsOf(true, parents).some((parent) => others.has(parent) && !own.has(parent));
}

/** The parts of a list that mixes records of several kinds. The whole list is then less likely to be meant. */
export function splitByKind(list: Candidate): Candidate[] {
  const sheet = list.readable;
  const titles = sheet?.titles ?? [];
  const sure = titles.findIndex((title) => sureKey.test(title));
  const column = sure >= 0 ? sure : titles.findIndex((title) => looseKey.test(title));
  if (!sheet || sheet.declared || column < 0) return [];
  const kinds = kindsIn(sheet, column);
  if (kinds.length < 2 || kinds.length > 300) return [];
  const isTable = sheet.headerLine !== undefined;
  const wanted =
    sure >= 0
      ? kinds
      : kinds.filter((kind) => weightOfLabel(kind) === 1 && !isTable && standsAlone(sheet, column, kind));
  const parts = wanted.map((kind) =>
    ofKind(list, titles[column]!, kind, weightOfLabel(kind) * (sure >= 0 && !isTable ? 1.1 : 0.9)),
  );
  if (sure >= 0 && !isTable) list.weight = Math.min(list.weight, 0.6);
  return parts;
}
