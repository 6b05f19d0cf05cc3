// Replacements for letters that Unicode does not decompose into a base and an accent, and for typographic punctuation
// that people type as plain ASCII.
const plain: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ł: "l",
  ı: "i",
  ς: "σ",
  "’": "'",
  "‘": "'",
  "‐": "-",
  "–": "-",
};
const undecomposed = new RegExp(`[${Object.keys(plain).join("")}]`, "g");
// Accents, the optional vowel points of Hebrew and Arabic, and what is not seen at all, such as a soft hyphen.
// Marks of other scripts are part of the letter.
const ignored =
  /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u0655\u0670]|\u0640|\p{Default_Ignorable_Code_Point}/gu;

/**
 * The most characters that a folded text keeps. Normalising can turn one character into eighteen, and an index entry
 * has room for only 2,700 bytes.
 */
const longest = 600;

/** A name or query as search compares it: without case or accents. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  const folded = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(ignored, "")
    .replace(undecomposed, (letter) => plain[letter] ?? letter)
    .normalize("NFC");
  return folded.length > longest ? Array.from(folded).slice(0, longest).join("") : folded;
}
