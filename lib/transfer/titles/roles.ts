import { fold } from "@/lib/model/fold";
import { fieldOfTitle } from "./fields";
import { splitLanguage } from "./languages";

/**
 * A role guessed from a column's title. Of two columns with one role, the lower rank wins. At rank `weak` or above, the
 * column's values must confirm the guess.
 */
export interface Guess {
  role: string;
  rank: number;
}
export const weak = 100;
export const isWeak = (guess: Guess | undefined) => guess !== undefined && guess.rank >= weak;

/** The title of the last column of our own exports, which tells an import which cells were edited. */
export const checkTitle = "export_check";

const category =
  "categor(?:y|ies|ie|ia|ias)|cat|kategori[ea]?n?|taxon|taxonomy|term|node|группа|раздела?|категори[яи]|分类|类目|カテゴリー?";
const subject = new RegExp(
  `^(?:(?:product|item|google|shop) )*(?:${category}) ?(?=.)| (?:de |of )?(?:la )?(?:${category})$`,
);

// Titles as `wordsOf` gives them, without a word for "category". Earlier patterns rank higher.
const vocabulary: [role: string, ...patterns: string[]][] = [
  ["check", "export check"],
  ["ancestry", "ancestry|ancestors?( ids?)?|(path|parent) ids|ids? path|materiali[sz]ed path|mpath|lineage"],
  [
    "parent",
    "(parent|upper|father|super)( ?\\w+)? ?(id|uid|uuid|pk)|id (parent|padre|pai|pere)|p ?id|up ?id|父级? ?id|上级 ?id|(padre|pai|pere) id",
    "(parent|upper)( ?\\w+)? ?(code|key|alias|slug|ref|number|no)|p ?code|code parent",
    "parents?|broader|belongs to|(sub|child) of|parente|padre|pai|eltern|oberkategorie|ubergeordnete?|родитель\\S*|父级?|上级|親",
    "parent (\\w+ )?(name|title|label|path)|parent (group|class|item|term|department|folder)",
    "\\w+ ?parent( ?id)?|parent( \\w+){1,3} (id|code|key)|super ?(class|categor\\w+|ordinate)( code)?|id \\w+ (parent|padre|pai|pere)|ид родителя|broader (id|term|concept)",
  ],
  ["children", "child(ren)? ?(ids?|codes?)|children|childs|narrower"],
  ["left", "lft|left|lf|n ?left|(left|lft) (key|bound|value|id)|parent left|tree left"],
  ["right", "rgt|rght|right|rg|n ?right|(right|rgt) (key|bound|value|id)|parent right|tree right"],
  ["tree", "tree id|scope|root( id)?"],
  ["depth", "depth|level|lvl|level depth|tier|indent|ebene|niveau|nivel|уровень"],
  [
    "position",
    "position|(sort|display|menu) ?order|order|ordering|sort|sort (index|key)|sequence|rank|reihenfolge",
    "(group|term|list|item|tree) order|order ?(by|no|num|number|index|hint)|sort ?(ing|no|num|number|id)|sequence (no|num|number)|seq|pos|orden|ordem|ordre|sortierung|сортировка|порядок|排序",
  ],
  ["id", "id|unique id|uid|uuid|guid|pk|entity id|identifier|external id|child id|编号", "tid|ид"],
  [
    "code",
    "code|key|codigo|codice|код|编码|代码|コード",
    "code ?value|alias|notation|ref|reference|number|nummer|nr|kode?",
  ],
  [
    "slug",
    "slug|url key|url rewritten|link rewrite|friendly url|seo (url|keyword)|handle|nicename",
    "permalink",
  ],
  [
    "path",
    "path|full ?path|breadcrumbs?|hierarchy|(name )?path( names?)?|pfad|chemin|ruta|путь",
    "(full|complete) ?name|tree",
  ],
  [
    "name",
    "name|nom|nome|nombre|naam|nazwa|nazev|navn|namn|bezeichnung|название|наименование|имя|名称|名前|名|이름",
    "label|pref(erred)? ?label|labels|names|display name|libelle",
    "title|titel|titre|titulo|titolo|text|caption|child( name)?",
    "nama|nimi|naziv|nev|denumire|denominazione|intitule|назва|اسم|الاسم",
  ],
  [
    "description",
    "description|desc|beschreibung|descripcion|descricao|descrizione|описание|描述|説明",
    "definition",
    "cms ?text",
  ],
  ["synonyms", "synonyms?|synonyme|synonymes|sinonimos|alt(ernative)? ?labels?|синонимы|同义词|同義語"],
  ["visible", "(is )?(visible|active|enabled|published)|aktiv|sichtbar|actif"],
  ["hidden", "(is )?(hidden|disabled|inactive)"],
];
const patterns = vocabulary.flatMap(([role, ...sources]) =>
  sources.map((source, rank) => ({
    role,
    rank,
    pattern: new RegExp(`^(?:${fold(source.replaceAll("\\S", "[^ ]"))})$`),
  })),
);

const levelWord = `level|tier|lvl|lv|l|ebene|niveau|nivel|livello|уровень|(?:sub ?)?(?:${category})`;
const numberedLevel = new RegExp(
  `^(?:\\w+ )??(?:(?:${levelWord}) ?(\\d+)|(\\d+)(?:st|nd|rd|th)? ?(?:level|tier|级))(?: ?(?:${category}))?(?: (name|title|label|id|code))?$`,
);
const rankedLevel = new RegExp(
  `^(?:product |item )?(main |top |top level |primary |master |root |super |haupt)?((?:sub ?|sous |unter|под)*)(?:${category})(?: (name|title|label|id|code))?$`,
);

/** The parts of a title that only say how a document wraps its values, and remarks in brackets. */
const wrapping =
  /^(fields|attributes|data|node|relationships)\.|\.data(?=\.|$)|\.(rendered|value|language|\$\w+)$|\(.*?\)|\[.*?\]/g;

/** "Parent_Cat-ID *" and "parentCatId" both give "parent cat id". */
export const wordsOf = (title: string) =>
  fold(title.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))
    .replace(wrapping, "")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim();

const known = new Map<string, Guess | undefined>();

export function roleOfTitle(title: string): Guess | undefined {
  if (title.length > 80) return fieldGuess(title);
  if (!known.has(title)) {
    if (known.size > 10_000) known.clear();
    known.set(title, fieldGuess(title) ?? translatedGuess(title) ?? guess(wordsOf(title)));
  }
  return known.get(title);
}

function fieldGuess(title: string): Guess | undefined {
  const field = title.endsWith("]") ? fieldOfTitle(title) : undefined;
  return field && { role: field.role, rank: 0 };
}

function translatedGuess(title: string): Guess | undefined {
  for (const { rest, locale, isDefault } of splitLanguage(title)) {
    const base = guess(wordsOf(rest));
    // "Category No" is a number, not Norwegian.
    if (base?.role === "level:category" && locale === "no") continue;
    if (base && /^level:\d/.test(base.role)) return { ...base, rank: locale.startsWith("en") ? 1 : 2 };
    const role = base?.role === "level:category" ? "name" : base?.role;
    if (base && base.rank < weak && /^(name|slug|description|synonyms)$/.test(role ?? "")) {
      return { role: `${role}:${locale}`, rank: isDefault ? -1 : base.rank };
    }
  }
  return undefined;
}

function guess(words: string): Guess | undefined {
  const numbered = numberedLevel.exec(
    words.replace(/^[一二三四五六]/, (digit) => String("一二三四五六".indexOf(digit) + 1)),
  );
  if (numbered) {
    const number = Number(numbered[1] ?? numbered[2]) + (words.startsWith("sub") ? 20 : 0);
    return { role: `${/id|code/.test(numbered[3] ?? "") ? "level-code" : "level"}:${number + 10}`, rank: 0 };
  }
  const [ranked, main, subs = "", suffix = ""] = rankedLevel.exec(words) ?? [];
  if (ranked !== undefined && (main || subs)) {
    const number = main ? 1 : 20 + (subs.match(/sub|sous|unter|под/g)?.length ?? 0);
    return { role: `${/id|code/.test(suffix) ? "level-code" : "level"}:${number}`, rank: 0 };
  }
  // "Category" alone is a name, a path or a level, depending on the other columns.
  if (ranked !== undefined && !suffix) return { role: "level:category", rank: 0 };
  if (/^(department|division)( name)?$/.test(words)) return { role: "level:0", rank: 0 };

  const bare = words.replace(subject, "");
  const exact = patterns.find(({ pattern }) => pattern.test(words) || pattern.test(bare));
  if (exact) return { role: exact.role, rank: exact.rank };
  if (/\b(meta|seo|image|icon|file|page|og|alt|parent|user|author|store|short)\b/.test(words))
    return undefined;
  const last = /(?:^| )(name|title|label|code|id|definition|description|path)$/.exec(words)?.[1];
  return last === undefined ? undefined : { role: guess(last)?.role ?? last, rank: weak };
}

/** How many different roles the cells of a row name, if it is taken for a header. */
export function titleScore(cells: (string | undefined)[]): number {
  const guesses = cells.map((cell) => (cell ? roleOfTitle(cell.trim()) : undefined));
  const sure = guesses.filter((found) => found !== undefined && (found.rank < weak || cells.length > 1));
  const items = cells.filter((cell) => /^\s*(sku|price)\s*$/i.test(cell ?? "")).length;
  return new Set(sure.map((found) => found?.role)).size + items;
}

const otherNumber =
  /count|total|status|state\b|type|store|shop|site|lang|user|\bby\b|price|rate\b|weight|prev|next|sibling|image|media|template|layout|products|product id|hits|views|votes|access|version|quantity|stock|priority|rating|\bvat\b/;

/** False for a title that says what else its numbers are, however well they happen to match the ids. */
export const mayHoldParents = (title: string) => /parent/i.test(title) || !otherNumber.test(wordsOf(title));
