/** Turns an attribute's text into a prop. If the text is invalid, it throws an error that says what was expected. */
type Parse = (text: string) => unknown;

export type Attributes = Record<string, Parse>;

function expected(what: string): never {
  throw new Error(what);
}

export const text: Parse = (value) => value;

/** Treats an empty attribute as absent, since a template may have had nothing to put there. */
export const word: Parse = (value) => value.trim() || undefined;

/** On when present, unless it says `false`. */
export const flag: Parse = (value) => value !== "false";

export const count =
  (least: number): Parse =>
  (value) =>
    /^\d+$/.test(value) && Number(value) >= least ? Number(value) : expected(`a whole number from ${least}`);

export const oneOf =
  (...choices: string[]): Parse =>
  (value) =>
    choices.includes(value) ? value : expected(`one of ${choices.join(", ")}`);

function parseJson(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch {
    return undefined;
  }
}

export const record: Parse = (value) => {
  const parsed = parseJson(value);
  const fits =
    parsed && typeof parsed === "object" && Object.values(parsed).every((one) => typeof one === "string");
  return fits ? parsed : expected("a JSON object of strings");
};

/** Parses a list that is separated by commas, or is a JSON array. The array is for codes that contain a comma. */
export function list(value: string): string[] {
  const parsed = parseJson(value);
  const parts = Array.isArray(parsed) ? parsed.map(String) : value.split(",").map((part) => part.trim());
  return [...new Set(parts.filter(Boolean))];
}

/** The props that an element's attributes stand for: `leaves-only` gives `leavesOnly`. */
export function readAttributes(element: Pick<Element, "getAttribute" | "localName">, attributes: Attributes) {
  const props: Record<string, unknown> = {};
  const mistakes: string[] = [];
  for (const [name, parse] of Object.entries(attributes)) {
    const value = element.getAttribute(name);
    if (value === null) continue;
    try {
      props[name.replace(/(?<!^aria)-(.)/g, (_, letter: string) => letter.toUpperCase())] = parse(value);
    } catch (error) {
      mistakes.push(
        `<${element.localName}> ignores ${name}="${value}": it must be ${(error as Error).message}.`,
      );
    }
  }
  return { props, mistakes };
}
