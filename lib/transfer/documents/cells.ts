import { Refusal } from "@/lib/model/refusal";
import { canonicalLocale } from "@/lib/model/settings";
import { type Cell, listMark, type Row } from "../containers/sheet";
import { checkRowCount } from "../size";
import { languageKey } from "../titles/languages";
import { childrenKey, isTranslations, roleOfKey } from "./keys";
import { type Group, isGroup, isRecord, listOf, member, scalar, textKey, type Value } from "./value";

export interface Table {
  titles: string[];
  rows: Row[];
}

/** A row while it is being filled. */
export interface Draft {
  cells: Cell[];
  /** The cells of the side columns. */
  side?: Cell[];
}

/**
 * Flattens the keys of records into columns: a nested record gives titles such as `name.de`. Details that few files
 * need, such as the keys of the records in a list, go into side columns, which come after all others.
 */
export class Flattener {
  readonly #columns = new Map<string, number>();
  readonly #sideColumns = new Map<string, number>();
  readonly #rows: Row[] = [];
  readonly #sides = new Map<Row, Cell[]>();

  get titles(): string[] {
    return [...this.#columns.keys()];
  }

  set(draft: Draft, title: string, cell: Cell, isSide = false): void {
    const columns = isSide ? this.#sideColumns : this.#columns;
    let column = columns.get(title);
    if (column === undefined) columns.set(title, (column = columns.size));
    if (column > 2_000)
      throw new Refusal("invalid", "The records of this file have over 2,000 different keys");
    (isSide ? (draft.side ??= []) : draft.cells)[column] = cell;
  }

  has = ({ cells }: Draft, title: string) => cells[this.#columns.get(title) ?? -1] !== undefined;

  addRow({ cells, side }: Draft, line: number, depth: number): void {
    const row = { line, cells: cells.slice(), depth };
    checkRowCount(this.#rows.push(row));
    if (side) this.#sides.set(row, side);
  }

  flatten(draft: Draft, title: string, value: Value, isSide = false): void {
    if (!isGroup(value)) return this.set(draft, title, value ?? "", isSide);
    const { keys, values } = value;
    const translations = keys?.includes(textKey) ? listOf(value.line, [value]) : value;
    if (!title.includes(".") && isTranslations(title, translations))
      this.#translate(draft, title, translations);
    else if (keys) {
      // The text of an XML element is its value, and its attributes are details.
      const hasText = keys.includes(textKey);
      keys.forEach((key, i) =>
        key === textKey
          ? this.flatten(draft, title, values[i] ?? null, isSide)
          : this.flatten(draft, `${title}.${key}`, values[i] ?? null, isSide || hasText),
      );
    } else if (values.length > 0 || !childrenKey.test(title.slice(title.lastIndexOf(".") + 1))) {
      this.#join(draft, title, values, isSide);
    }
  }

  /** A list goes into one cell. Of records, that cell has the ids, and each other key gets a side column. */
  #join(draft: Draft, title: string, values: Value[], isSide: boolean): void {
    // The mark tells a list of one synonym from a text, whose commas would part several.
    const end = /(^|\.)synonyms$/.test(title) ? listMark : "";
    const isByLanguage = title.endsWith(".language") && values.length > 1;
    const parts = values.map((part) => (isGroup(part) ? gistOf(part) : (part ?? "")));
    this.set(draft, title, (isByLanguage ? parts.slice(0, 1) : parts).join(listMark) + end, isSide);

    const details = new Map<string, string[]>();
    const gather = (record: Group, prefix: string) =>
      record.keys?.forEach((key, i) => {
        const value = record.values[i] ?? null;
        const [first] = isGroup(value) && !value.keys ? value.values : [value];
        const own = key === textKey ? prefix : `${prefix}.${key}`;
        if (isGroup(first)) gather(first, own);
        else if (first && own !== title && !details.get(own)?.push(first)) details.set(own, [first]);
      });
    if (isByLanguage) parts.slice(1).forEach((part, i) => details.set(`${title} (${i + 2})`, [part]));
    else if (!title.includes(".", title.indexOf(".") + 1))
      for (const part of values) if (isRecord(part) && part.keys.length > 1) gather(part, title);
    for (const [own, all] of details)
      this.set(draft, own, roleOfKey(own) === "name" ? all[0] : all.join(listMark), true);
  }

  /**
   * A numeric language id does not say which language it is. So the first such translation gives the plain texts, and
   * the others get columns that the user can give a language.
   */
  #translate(draft: Draft, key: string, { values }: Group): void {
    values.filter(isRecord).forEach(({ keys, values: texts }, place) => {
      const tag = scalar(texts[keys.findIndex((one) => languageKey.test(one))] ?? null) ?? "";
      const locale = canonicalLocale(tag);
      const isPlain = !locale && (place === 0 || tag === "x-default");
      keys.forEach((own, i) => {
        if (languageKey.test(own) || roleOfKey(own) === "id") return;
        const kind = /^(#?text|value)$/.test(own) ? key.replace(/s$/, "") : own;
        const title = locale
          ? `translations.${locale}.${kind}`
          : isPlain
            ? kind
            : `${kind} (language ${tag})`;
        if (!this.has(draft, title) || tag === "x-default")
          this.set(draft, title, scalar(texts[i] ?? null), !locale && !isPlain);
      });
    });
  }

  table(): Table {
    for (const [{ cells }, side] of this.#sides)
      side.forEach((cell, i) => (cells[this.#columns.size + i] = cell));
    return { titles: [...this.#columns.keys(), ...this.#sideColumns.keys()], rows: this.#rows };
  }
}

/** What stands for a record in a list: its text, its id, or its only value. */
function gistOf(record: Group): string {
  const { keys = [], values } = record;
  const key = keys.findIndex((own) => /^(target_id|value|code)$/.test(own));
  const gist = member(record, textKey) ?? member(record, "id") ?? values[values.length === 1 ? 0 : key];
  return gist === undefined || isGroup(gist) ? "…" : (gist ?? "");
}
