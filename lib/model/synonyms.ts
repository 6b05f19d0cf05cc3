import { tidy } from "./text";

// A list of synonyms as one text, for a field of the editor or a cell of a file: `Sofa, Settee`. If a synonym holds a
// comma or the like, bars part them instead: `Nuts, bolts | Fixings`.

const commas = /[,;،、，；\n]/;

export function writeSynonyms(synonyms: readonly string[]): string {
  if (!synonyms.some((synonym) => commas.test(synonym) || synonym.includes("|"))) return synonyms.join(", ");
  const barred = synonyms.map((synonym) => synonym.replace(/[\\|]/g, "\\$&")).join(" | ");
  return synonyms.length === 1 ? `${barred} |` : barred;
}

export function readSynonyms(text: string): string[] {
  if (!text.includes("|")) return tidySynonyms(text.split(commas));
  const parts = text.match(/(?:\\[\\|]|[^|\n])+/g) ?? [];
  return tidySynonyms(parts.map((part) => part.replace(/\\([\\|])/g, "$1")));
}

export const tidySynonyms = (synonyms: readonly string[]) => [...new Set(synonyms.map(tidy))].filter(Boolean);
