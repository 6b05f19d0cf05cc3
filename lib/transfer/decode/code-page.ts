import chardet from "chardet";
import iconv from "iconv-lite";

// The most common first, since that settles a tie.
const codePages = [
  "windows-1252",
  "windows-1251",
  "windows-1250",
  "euc-kr",
  "gb18030",
  "shift_jis",
  "big5",
  "euc-jp",
  "macintosh",
  "windows-1254",
  "windows-1253",
  "windows-1255",
  "windows-1256",
  "iso-8859-2",
  "koi8-r",
];

// What text looks like in the wrong code page, and hardly ever in the right one.
const oddities = [
  /[\ufffd\x80-\x9f\p{Co}\uff61-\uff9f]/gu,
  /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}\p{Lu}\p{Ll}/gu,
  /(?<=\p{L})[^\p{L}\p{M}\0-\x7f’´–—…·\xa0\u3000-\u30ff\uff00-\uff60](?=\p{L})/gu,
  /[¤¦¨¬¯±¶¸¹³¼¾÷ƒˆ˜†‡‰]/gu,
  /(?:(?![a-zA-Z])\p{sc=Latin}){3}/gu,
  /[a-zA-Z](?!\p{sc=Latin})\p{L}|(?!\p{sc=Latin})\p{L}(?=[a-z])/gu,
  /\p{sc=Hangul}\p{sc=Han}|\p{sc=Han}\p{sc=Hangul}/gu,
];

/**
 * Letter statistics misjudge a short file, or one that is nearly all ASCII. So the code pages in which
 * the text reads most like words come first, and statistics only choose among those.
 */
export function guessCodePage(bytes: Buffer): string {
  const sample = linesBeyondAscii(bytes);
  const confidence = new Map(chardet.analyse(sample).map((match) => [family(match.name), match.confidence]));
  const scored = codePages.map((name) => {
    const text = iconv.decode(sample, name);
    const odd = oddities.reduce(
      (sum, pattern) => sum + (text.match(pattern)?.length ?? 0),
      rareLetters(text, name),
    );
    return { name, odd, confidence: confidence.get(name) ?? 0 };
  });
  const beyondAscii = sample.filter((byte) => byte > 0x7f).length;
  const tolerated = Math.min(...scored.map(({ odd }) => odd)) + beyondAscii / 100;
  const plausible = scored.filter(({ odd }) => odd <= tolerated);
  return plausible.reduce((best, next) => (next.confidence > best.confidence + 15 ? next : best)).name;
}

/**
 * Counts rare letters as a sign of the wrong code page. GB 18030 and Korean Windows decode almost any two bytes as a
 * letter, but real text keeps to the older character sets that they extend.
 */
function rareLetters(text: string, name: string): number {
  if (name !== "gb18030" && name !== "euc-kr") return 0;
  const isRare = (letter: string) => iconv.encode(letter, name).some((byte) => byte < 0xa1);
  return (text.match(/[\p{sc=Han}\p{sc=Hangul}]/gu) ?? []).filter(isRare).length / 2;
}

const family = (name: string) => name.toLowerCase().replace(/^iso-8859-1$/, "windows-1252");

function linesBeyondAscii(bytes: Buffer): Buffer {
  const lines: Buffer[] = [];
  let size = 0;
  for (let at = 0; at < bytes.length && size < 30_000; at++) {
    if ((bytes[at] ?? 0) <= 0x7f) continue;
    const start = Math.max(0, at - 40);
    let end = at;
    // Stop at a byte that cannot be the second half of a character.
    while (end < bytes.length && (end < at + 40 || (bytes[end] ?? 0) >= 0x30) && end < at + 2_000) end++;
    const lead = bytes.subarray(start, at);
    lines.push(bytes.subarray(start + lead.findLastIndex((byte) => byte > 0x7f) + 1, end), Buffer.from("\n"));
    size += end - start;
    at = end;
  }
  return Buffer.concat(lines);
}
