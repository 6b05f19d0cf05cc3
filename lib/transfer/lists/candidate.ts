import { Refusal } from "@/lib/model/refusal";
import { cellText, type Sheet } from "../containers/sheet";
import { Warnings } from "../problems";
import { roleOfTitle, weak } from "../titles/roles";

/** Records that may be the file's categories: one of its lists, a part of one, or several together. */
export class Candidate {
  readonly warnings = new Warnings();
  /** Its place among the file's lists. */
  place = 0;
  #opened?: Sheet | Refusal;

  constructor(
    /** What `--records` calls it. */
    readonly name: string,
    /** How likely these are the categories before their tree is seen, around 1. */
    public weight: number,
    private readonly open: (warnings: Warnings) => Sheet,
    /** The names of the file's own lists that it is made of. */
    readonly parts: string[] = [name],
  ) {}

  get sheet(): Sheet {
    const opened = this.#open();
    if (opened instanceof Refusal) throw opened;
    return opened;
  }

  /** Undefined if the list is refused, which only matters once it is the one to be read. */
  get readable(): Sheet | undefined {
    const opened = this.#open();
    return opened instanceof Refusal ? undefined : opened;
  }

  #open(): Sheet | Refusal {
    try {
      return (this.#opened ??= this.open(this.warnings));
    } catch (error) {
      if (error instanceof Refusal) return (this.#opened = error);
      throw error;
    }
  }
}

export function combined(
  mark: string,
  members: Candidate[],
  weight: number,
  combine: (sheets: Sheet[], warnings: Warnings) => Sheet,
  name = members.map((member) => member.name).join(mark),
): Candidate {
  const open = (warnings: Warnings) => {
    const sheets = members.map(({ sheet }) => sheet);
    for (const member of members) warnings.addAll(member.warnings);
    return combine(sheets, warnings);
  };
  const parts = members.flatMap((member) => member.parts);
  return new Candidate(name, weight, open, parts);
}

/** The column whose title most surely has one of these roles. */
export function titled({ titles = [] }: Sheet, role: RegExp, worstRank = weak): number | undefined {
  const guesses = titles.flatMap((title, column) => {
    const guess = roleOfTitle(title);
    return guess && role.test(guess.role) && guess.rank <= worstRank ? { column, rank: guess.rank } : [];
  });
  return guesses.sort((a, b) => a.rank - b.rank)[0]?.column;
}

export const idsIn = (sheet: Sheet) => titled(sheet, /^(id|level-code:.*)$/) ?? titled(sheet, /^code$/);
export const namesIn = (sheet: Sheet) => titled(sheet, /^(name|level:)/);

export const valuesIn = ({ rows }: Sheet, column: number | undefined) =>
  rows.map((row) => cellText(row, column));
