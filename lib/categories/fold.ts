// Letters that Unicode does not decompose into a base and an accent.
const plain: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ł: "l",
  ı: "i",
  ς: "σ",
};
const undecomposed = new RegExp(`[${Object.keys(plain).join("")}]`, "g");
// Accents, and the optional vowel points of Hebrew and Arabic. Marks of other scripts are part of the letter.
const accents = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u0655\u0670]/g;

/** A name or query as search compares it: without case or accents. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(accents, "")
    .replace(undecomposed, (letter) => plain[letter] ?? letter)
    .normalize("NFC");
}
