import { Refusal } from "@/lib/model/refusal";

/** The two sides of `TITLE=ROLE` or `NUMBER=ROLE`. */
export function splitCorrection(correction: string): { name: string; role: string } {
  const [, name, role] = /^(.+)=([^=]+)$/s.exec(correction)?.map((part) => part.trim()) ?? [];
  if (name === undefined || role === undefined)
    throw new Refusal("invalid", "Give a column as TITLE=ROLE or NUMBER=ROLE", "column");
  return { name, role: role.toLowerCase() };
}

/**
 * The column that a correction names: by its number, or by its title in any case. The keys of a wrapper may be given or
 * left out, so `fields.name` and `name` find each other.
 */
export function findColumn(name: string, titles: readonly string[]): number | undefined {
  if (/^\d+$/.test(name)) return titles[Number(name) - 1] === undefined ? undefined : Number(name) - 1;
  const wanted = name.toLowerCase();
  const lower = titles.map((title) => title.toLowerCase());
  const ending = lower.filter((title) => title.endsWith(`.${wanted}`));
  const places = [
    titles.indexOf(name),
    lower.indexOf(wanted),
    ending.length === 1 ? lower.indexOf(ending[0]!) : -1,
    lower.findIndex((title) => wanted.endsWith(`.${title}`)),
  ];
  return places.find((place) => place >= 0);
}

/** A correction that names its column by title where that is unmistakable, and else by number. */
export function correctionOf(column: number, role: string, titles: readonly string[] = []): string {
  const title = titles[column] ?? "";
  const isPlain =
    /^[^-\s\p{Cc}][^\p{Cc}]{0,200}$/u.test(title) && title === title.trim() && !/^\d+$/.test(title);
  return `${isPlain && findColumn(title, titles) === column ? title : column + 1}=${role}`;
}
