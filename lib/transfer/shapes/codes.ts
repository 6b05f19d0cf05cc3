import { cellText, type Row, share } from "../containers/sheet";
import type { Entry } from "../forest/entry";
import { shortenFullNames } from "./names";
import { listRows } from "./references";
import { codeReader, hasValues, type Shape, type Source } from "./shape";

/** Codes that extend their parent's: 11, 111, 1111, or A, A.1, A.1.2, or 1000, 1100, 1110. */
export const codes: Shape = {
  uses: ["ancestry"],
  fits(source) {
    if (!hasValues(source, "name") && !hasValues(source, "description")) return false;
    const all = codesOf(source);
    const parentOf = parentFinder(all);
    const roots = all.filter((code) => parentOf(code) === undefined);
    if (all.includes("") || roots.length > all.length * 0.6) return false;
    if (paddingOf(all) === "dashed") return true;
    if (all.some((code) => !/^\d+$/.test(code)) && all.some((code) => /[.\-_/]/.test(code))) {
      return roots.every((code) => /^\d+-\d+$/.test(code) || !/^\d+\.\d/.test(code)) && !isCounted(all);
    }
    // Serial numbers extend each other too, by chance: 12 is no child of 1.
    const longestRoot = roots.reduce((most, code) => Math.max(most, stem(code, all).length), 0);
    const shortestChild = all.reduce(
      (least, code) => (parentOf(code) ? Math.min(least, stem(code, all).length) : least),
      Infinity,
    );
    return longestRoot < shortestChild && !isCounted(all);
  },
  read(source) {
    const entries = listRows(source);
    const keyOf = keyReader(source);
    const byCode = new Map(entries.map((entry) => [keyOf(entry.row), entry]));
    const parentOf = parentFinder(codesOf(source));
    for (const entry of entries) entry.parent = byCode.get(parentOf(keyOf(entry.row)) ?? "\0");
    placeInSections(entries);
    const names = source.columns.find("name");
    if (names !== undefined) shortenFullNames(entries, ({ row }) => cellText(row!, names));
    source.warnings.add(null, "The hierarchy was read from the codes, each under the one that it extends");
    return { entries, placed: false };
  },
};

/** In NACE and ISIC a letter heads the numbers that follow it, though they do not extend it. */
function placeInSections(entries: Entry[]): void {
  const roots = entries.filter(({ parent }) => !parent);
  const kinds = roots.map(({ code }) =>
    /^(\p{L}+ )?([A-Z]|[IVX]+)$/u.test(code) ? "A" : /^\d/.test(code) ? "1" : "?",
  );
  if (!/^(A1+)+$/.test(kinds.join(""))) return;
  let section: Entry | undefined;
  roots.forEach((root, i) => {
    if (kinds[i] === "A") section = root;
    else root.parent = section;
  });
}

/** A materialised path such as 00010002 extends its parent's too, without being the category's code. */
function keyReader({ columns }: Source): (row: Row) => string {
  const paths = columns.find("ancestry");
  return paths === undefined || !columns.corrected.has(paths)
    ? codeReader(columns)
    : (row) => cellText(row, paths);
}

const codesOf = (source: Source) => source.sheet.rows.map(keyReader(source));

/** Whether the codes look like serial numbers: for most codes, the next higher number is a code too. */
function isCounted(all: string[]): boolean {
  const numbers = all
    .map((code) => /^(\D*)(\d+)$/.exec(code))
    .map((parts) => parts && `${parts[1]}${Number(parts[2]) + 1}`);
  const known = new Set(all);
  const fromOne =
    all.some((code) => /^\D*[1-9]$/.test(code)) && all.some((code) => /^\D*[1-9]\d$/.test(code));
  return fromOne && share(numbers, (next) => next !== null && known.has(next)) > 0.7;
}

const paddings = new WeakMap<string[], "none" | "plain" | "dashed">();

/** If all codes are numbers of one length, with or without a dash, their trailing zeros are padding. */
function paddingOf(all: string[]) {
  const are = (form: RegExp) => all.every((code) => code.length === all[0]?.length && form.test(code));
  if (!paddings.has(all))
    paddings.set(all, are(/^\d{4,}$/) ? "plain" : are(/^\d{6,}-\d$|^\d\d-\d{4}$/) ? "dashed" : "none");
  return paddings.get(all);
}

/** A code without its padding and its check digit: the prefix that a child's code extends. */
function stem(code: string, all: string[]): string {
  const padding = paddingOf(all);
  if (padding === "dashed") return code.replace(/-\d$|-/, "").replace(/(?<=\d\d)0+$/, "");
  return padding === "none"
    ? code
    : code.replace(code.length % 2 === 0 && code.length > 4 ? /(00)+$/ : /0+$/, "");
}

function parentFinder(all: string[]): (code: string) => string | undefined {
  const byStem = new Map(all.map((code) => [stem(code, all), code]));
  // A sector such as 31-33 stands for each of its numbers.
  for (const code of all) {
    const [, from, to] = /^(\d\d)-(\d\d)$/.exec(code) ?? [];
    if (from === undefined || byStem.has(from)) continue;
    for (let number = Number(from); number <= Number(to); number++) byStem.set(String(number), code);
  }
  return (code) => {
    const own = stem(code, all);
    const hasParts = /[.\-_/]/.test(own);
    for (let length = own.length - 1; length > 0; length--) {
      // A.12 is no child of A.1.
      if (hasParts && /^\w\w$/.test(own.slice(length - 1, length + 1)) && !/^\d\d\.\d+[A-Z]?$/.test(own))
        continue;
      const found = byStem.get(own.slice(0, length));
      if (found !== undefined && found !== code) return found;
    }
    return undefined;
  };
}
