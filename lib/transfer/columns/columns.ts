import { mayRepeat } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import { canonicalLocale } from "@/lib/model/settings";
import type { Sheet } from "../containers/sheet";
import { quoted, quotedList } from "../problems";
import { findColumn, splitCorrection } from "../titles/corrections";

const plainRoles = [
  ...["name", "slug", "description", "synonyms", "code", "id", "visible", "hidden"],
  ...["path", "parent", "ancestry", "children", "depth", "left", "right", "tree", "position"],
  ...["key", "categories", "main", "type", "url", "nested", "check", "ignore"],
];

/** The role of each column. While roles are being guessed, a column may have none yet. */
export type Roles = (string | undefined)[];

export const kindOf = (role: string) => role.split(":")[0] ?? role;
export const qualifierOf = (role: string): string | undefined => role.split(":")[1];
/** The language that the role of a text or a field states, as in `name:de` and `field:seo_title:de`. */
export const languageOf = (role: string): string | undefined =>
  role.split(":")[kindOf(role) === "field" ? 2 : 1];

/** The role of each column of a sheet, such as `parent`, `name:de`, `level:2` or `field:weight`. */
export class Columns {
  constructor(
    readonly roles: readonly string[],
    readonly titles: readonly string[],
    /** In our own exports every value is meant as written, even NULL. */
    readonly areLiteral = false,
    /** The columns whose role was given, and not guessed. */
    readonly corrected: ReadonlySet<number> = new Set(),
  ) {}

  find(role: string): number | undefined {
    const column = this.roles.indexOf(role);
    return column < 0 ? undefined : column;
  }

  /** The columns of a kind, whatever their qualifier. */
  all(kind: string): number[] {
    return this.roles.flatMap((role, column) => (kindOf(role) === kind ? [column] : []));
  }

  /** The level columns from the top down, each with the column of its codes. */
  levels(): { name: number; code: number | undefined }[] {
    return this.all("level")
      .map((name) => ({ name, number: Number(qualifierOf(this.roles[name] ?? "")) }))
      .sort((a, b) => a.number - b.number)
      .map(({ name, number }) => ({ name, code: this.find(`level-code:${number}`) }));
  }

  /** The column with this role, for a shape that requires it. Refuses if there is no such column. */
  need(role: string): number {
    const column = this.find(role);
    if (column !== undefined) return column;
    throw new Refusal("invalid", `This shape needs a column with the role ${quoted(role)}`, "column");
  }
}

/** The title of each column. One that has none is called by its number. */
export function titlesOf({ rows, titles = [] }: Sheet): string[] {
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), titles.length);
  return Array.from({ length: width }, (_, i) => titles[i] || `Column ${i + 1}`);
}

/** Reads `TITLE=ROLE` and `NUMBER=ROLE` into the role of each corrected column. */
export function parseCorrections(
  corrections: string[],
  titles: readonly string[],
  { aliases, nested }: Sheet,
): Map<number, string> {
  const refuse = (message: string) => new Refusal("invalid", message, "column");
  const roles = new Map<number, string>();
  for (const { name, role: given } of corrections.map(splitCorrection)) {
    const merged = [...(aliases ?? [])];
    const column =
      findColumn(name, titles) ??
      (/^\d+$/.test(name)
        ? undefined
        : merged[
            findColumn(
              name,
              merged.map(([key]) => key),
            ) ?? -1
          ]?.[1]);
    if (column === undefined)
      throw refuse(`There is no column ${quoted(name)}. The file has ${quotedList(titles)}`);
    if (given === "nested" && !nested?.has(column))
      throw refuse(`${quoted(name)} holds no records that could be children`);
    const role = given === "children" && nested?.has(column) ? "nested" : canonicalRole(given);
    if (role === undefined) {
      throw refuse(
        `${quoted(given)} is not a role. Use ${plainRoles.join(", ")}, level:N, field:KEY, field:KEY:LANGUAGE or name:LANGUAGE`,
      );
    }
    roles.delete(column);
    if (!mayRepeat(role) && [...roles.values()].includes(role))
      throw refuse(`Two columns have the role ${quoted(role)}`);
    roles.set(column, role);
  }
  return roles;
}

function canonicalRole(role: string): string | undefined {
  if (plainRoles.includes(role) || /^(level(-code)?:(0|[1-9]\d*)|field:\w+(\.alt)?)$/.test(role)) return role;
  const [, start, tag = ""] =
    /^(name|slug|description|synonyms|field:\w+(?:\.alt)?):([^:]+)/.exec(role) ?? [];
  const locale = canonicalLocale(tag);
  return locale && `${start}:${locale}`;
}
