import { cellText, listMark, type Row, sampleOf, share, type Sheet } from "../containers/sheet";
import { nameLikeness } from "../notation/names";
import { guessSeparator } from "../notation/paths";
import { isRootMark } from "../notation/references";
import { titlesOf } from "./columns";

export const spelledDepth = /^(?:level|tier|lvl|l) ?(\d+)$/i;

const surveys = new WeakMap<Row[], Values[]>();

/** The values of each column. Every reading of a sheet shares them. */
export function surveyOf(sheet: Sheet): Values[] {
  const survey =
    surveys.get(sheet.rows) ?? titlesOf(sheet).map((_, column) => new Values(sheet.rows, column));
  surveys.set(sheet.rows, survey);
  return survey;
}

/** What the values of one column look like. */
export class Values {
  /** The column's values in a sample of the rows, empty values included. */
  readonly sample: string[];
  readonly filled: string[];
  readonly distinct: number;
  #all?: Set<string>;
  #likeness?: number;

  constructor(
    private readonly rows: Row[],
    readonly column: number,
  ) {
    this.sample = sampleOf(rows).map((row) => cellText(row, column));
    this.filled = this.sample.filter((value) => value !== "");
    this.distinct = new Set(this.filled).size;
  }

  mostly(test: (value: string) => boolean, part = 0.9): boolean {
    return share(this.filled, test) >= part;
  }

  get areNumbers(): boolean {
    return this.mostly((value) => /^-?\d+([.,]\d+)?$|^(null|\\N)$/i.test(value));
  }

  get areUnique(): boolean {
    return this.filled.length >= this.sample.length * 0.9 && this.distinct >= this.filled.length * 0.75;
  }

  get areCodes(): boolean {
    return (
      this.areUnique && this.mostly((value) => /^\S+$/.test(value) && /[\d_]|^[a-z-]+$/.test(value), 0.8)
    );
  }

  /** Like codes, but they may repeat. */
  get areCodeLike(): boolean {
    return this.mostly((value) => /^\S*\d\S*$/.test(value));
  }

  get areWords(): boolean {
    const isWord = (value: string) =>
      /\p{L}/u.test(value) &&
      !/^(https?:|\d{4}-\d\d|(true|false|null)$)|\.(jpe?g|png|gif|svg|webp)$/i.test(value);
    return this.mostly((value) => isWord(value) && value.length <= 255, 0.6);
  }

  /** How much the values look like names, from 0 to 1. Sentences do less than headings. */
  get likeness(): number {
    const of = (value: string) => nameLikeness(value) * (value.length > 40 && /[.!]$/.test(value) ? 0.6 : 1);
    return (this.#likeness ??=
      this.filled.reduce((sum, value) => sum + of(value), 0) / (this.filled.length || 1));
  }

  get areLists(): boolean {
    const cells = sampleOf(this.rows).flatMap((row) => row.cells[this.column]?.trim() || []);
    return share(cells, (cell) => /[\n|;,]/.test(cell)) >= 0.5;
  }

  get arePaths(): boolean {
    const separator = this.areWords ? guessSeparator(this.filled) : undefined;
    // As in topic:100 and A01.236.
    if (/^[.:]$/.test(separator ?? "") && this.areCodeLike) return false;
    return separator !== undefined && this.mostly((value) => value.includes(separator), 0.3);
  }

  /**
   * The share of this column's values that refer to a value of another column, from 0 to 1. `part` extracts the
   * reference from a cell.
   */
  refersTo(other: Values, part = (value: string) => value.split(listMark)[0] ?? value): number {
    other.#all ??= new Set(other.rows.map((row) => cellText(row, other.column)));
    const references = this.sample.flatMap((value, i) =>
      isRootMark(value) ? [] : [{ value, own: other.sample[i] }],
    );
    return share(references, ({ value, own }) => value !== own && other.#all?.has(part(value)) === true);
  }
}
