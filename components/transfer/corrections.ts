import { mayRepeat, type Reading } from "@/lib/model/import-report";

type Columns = Reading["columns"];

const isNumber = (name: string) => /^\d+$/.test(name);
const areSame = (title: string, other: string) => title.trim().toLowerCase() === other.trim().toLowerCase();

/** What a correction calls a column. A title still finds it in next month's file, where its place may differ. */
function nameOf(columns: Columns, column: number): string {
  const title = columns[column]?.title ?? "";
  const isUnique = columns.filter((other) => areSame(other.title, title)).length === 1;
  const isPlain = title !== "" && title === title.trim() && title.length <= 200 && !isNumber(title);
  return isUnique && isPlain ? title : String(column + 1);
}

function parse(columns: Columns, correction: string) {
  const at = correction.lastIndexOf("=");
  const name = correction.slice(0, at);
  const column = isNumber(name) ? Number(name) - 1 : columns.findIndex(({ title }) => areSame(title, name));
  return { correction, column, role: correction.slice(at + 1) };
}

/** The role of each column, with the corrections that the server may not have answered yet. */
export function rolesOf(columns: Columns, corrections: string[] = []): string[] {
  const given = corrections.map((correction) => parse(columns, correction));
  return columns.map(({ role }, i) => given.findLast(({ column }) => column === i)?.role ?? role);
}

/**
 * The corrections after one more column is given a role. The other used columns are sent as they stand, so that
 * correcting one cannot change the guess for another.
 */
export function correct(
  { columns, choices }: Pick<Reading, "columns" | "choices">,
  corrections: string[] | undefined,
  column: number,
  chosen: string,
): string[] {
  const roles = rolesOf(columns, corrections);
  const given = (corrections ?? []).map((correction) => parse(columns, correction));
  const say = (i: number, role: string) => `${nameOf(columns, i)}=${role}`;

  // Nesting gives a document other columns, so the roles of the present ones are dropped.
  if (chosen === "nested" || roles[column] === "nested") {
    const aboutNesting = given.filter((one) => one.column !== column && /^(nested|ignore)$/.test(one.role));
    return [...aboutNesting.map(({ correction }) => correction), say(column, chosen)];
  }

  const isDisplaced = (role: string) => role === chosen && !mayRepeat(role);
  const elsewhere = given.filter((one) => !columns[one.column] && !isDisplaced(one.role));
  const said = roles.flatMap((role, i) => {
    if (i === column) return say(i, chosen);
    if (isDisplaced(role)) return say(i, "ignore");
    if (given.some((one) => one.column === i)) return say(i, role);
    // Sending a doubted guess would settle the doubt unasked, and sending a field would outlast `unusedAsFields`.
    const isSettled = !choices && columns[i]?.used && !/^(field:|check$)/.test(role);
    return isSettled ? say(i, role) : [];
  });
  return [...elsewhere.map(({ correction }) => correction), ...said];
}
