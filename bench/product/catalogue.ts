// Made-up trees, the same on every run. Words are as unevenly common as in real names.

export function seeded(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

export const pick = <T>(values: readonly T[], random: () => number) =>
  values[Math.floor(random() * values.length)] as T;

const spell = seeded(1);
const onsets = "b c d f g h l m n p r s t t s r v w br ch cl gr pl sh st tr k j qu z".split(" ");
const vowels = "a e i o u a e i o ea ou y".split(" ");
const codas = ["", "", "", "", "n", "r", "s", "l", "t", "ng", "x"];
const syllable = () => pick(onsets, spell) + pick(vowels, spell) + pick(codas, spell);
const ideograph = () => String.fromCodePoint(0x4e00 + Math.floor(spell() ** 2 * 3_000));

/** The most common first. */
export const words = Array.from(
  { length: 50_000 },
  (_, rank) => syllable() + syllable() + (rank % 3 === 2 ? syllable() : ""),
);
export const chineseWords = Array.from({ length: 5_000 }, () => ideograph() + ideograph());

function name(random: () => number): string {
  const some = (list: string[]) =>
    Array.from(
      { length: 2 + Math.floor(random() * 1.5) },
      () => list[Math.floor(list.length ** random()) - 1],
    );
  return random() < 0.05
    ? some(chineseWords).join("")
    : some(words)
        .join(" ")
        .replace(/^./, (first) => first.toUpperCase());
}

export interface Entry {
  /** From 1, level by level. */
  code: number;
  parent: number | null;
  name: string;
}

/** `roots` roots, and `fanOut` children under each category until there are `size`. */
export function* catalogue(size: number, { roots = 10, fanOut = 10 } = {}): Generator<Entry> {
  const random = seeded(2);
  for (let code = 1; code <= size; code++) {
    yield { code, parent: code <= roots ? null : Math.ceil((code - roots) / fanOut), name: name(random) };
  }
}

export function* asCsv(entries: Iterable<Entry>): Generator<string> {
  yield "code,parent,name\n";
  for (const { code, parent, name } of entries) yield `${code},${parent ?? ""},${name}\n`;
}
