/** How a language writes its words in an address, where that differs from dropping the accents. */
export interface Convention {
  /** Rewrites some letters of a name, which is in small letters. */
  spell?: (name: string) => string;
  /** Whether Chinese characters and kana stay as they are, because their Mandarin reading would be wrong. */
  keepsHan?: boolean;
}

/** With `where`, a lookbehind, only the letters at such a place are replaced. */
function replacing(letters: Record<string, string>, where = "") {
  const pattern = new RegExp(`${where}[${Object.keys(letters).join("")}]`, "gu");
  return (name: string) => name.replace(pattern, (letter) => letters[letter] ?? letter);
}

const keepingHan: Convention = { keepsHan: true };
const danish: Convention = { spell: replacing({ æ: "ae", ø: "oe", å: "aa" }) };

const ukrainianInitials = replacing({ є: "ye", ї: "yi", й: "y", ю: "yu", я: "ya" }, "(?<![\\p{L}'’])");
const ukrainian = replacing({ г: "h", ґ: "g", є: "ie", и: "y", ї: "i", й: "i", ю: "iu", я: "ia" });

/** After another vowel, υ is u, f or v. */
const greek = (name: string) =>
  name
    .replace(/ο[υύ]/g, "ou")
    .replace(/(?<=[αεη])[υύ](?=[θκξπσςτφχψ]|\P{L}|$)/gu, "f")
    .replace(/(?<=[αεη])[υύ]/g, "v");

const byLanguage = new Map(
  Object.entries<Convention>({
    de: { spell: replacing({ ä: "ae", ö: "oe", ü: "ue" }) },
    da: danish,
    nb: danish,
    nn: danish,
    no: danish,
    el: { spell: greek },
    sr: {
      spell: replacing({ ђ: "dj", đ: "dj", ж: "z", ћ: "c", х: "h", ц: "c", ч: "c", џ: "dz", ш: "s", ј: "j" }),
    },
    // Bulgaria and Ukraine each have an official romanisation, which differs from that of Russian.
    bg: { spell: replacing({ х: "h", щ: "sht", ъ: "a", ь: "y" }) },
    uk: { spell: (name) => ukrainian(ukrainianInitials(name)) },
    ja: keepingHan,
    ko: keepingHan,
    yue: keepingHan,
    zh: {},
  }),
);

export const allConventions = [...new Set(byLanguage.values())];

export function conventionOf(locale: string): Convention | undefined {
  // Hong Kong and Macao read Chinese as Cantonese.
  return /^zh-(\w+-)?(HK|MO)\b/.test(locale) ? keepingHan : byLanguage.get(locale.split("-")[0] ?? "");
}
