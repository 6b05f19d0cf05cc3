/** How a language writes its words in an address, where that differs from dropping the accents. */
export interface Convention {
  /** Replacements for small letters. */
  letters?: Record<string, string>;
  /** Replacements at the start of a word. */
  initials?: Record<string, string>;
  /** Whether Chinese characters and kana stay as they are, because their Mandarin reading would be wrong. */
  keepsHan?: boolean;
}

const keepingHan: Convention = { keepsHan: true };
const danish: Convention = { letters: { æ: "ae", ø: "oe", å: "aa" } };
const serbian = { ђ: "dj", đ: "dj", ж: "z", ћ: "c", х: "h", ц: "c", ч: "c", џ: "dz", ш: "s", ј: "j" };

const byLanguage = new Map(
  Object.entries<Convention>({
    de: { letters: { ä: "ae", ö: "oe", ü: "ue" } },
    da: danish,
    nb: danish,
    nn: danish,
    no: danish,
    sr: { letters: serbian },
    // Bulgaria and Ukraine each have an official romanisation, which differs from that of Russian.
    bg: { letters: { х: "h", щ: "sht", ъ: "a", ь: "y" } },
    uk: {
      letters: { г: "h", ґ: "g", є: "ie", и: "y", ї: "i", й: "i", ю: "iu", я: "ia" },
      initials: { є: "ye", ї: "yi", й: "y", ю: "yu", я: "ya" },
    },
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
