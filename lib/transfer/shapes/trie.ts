import { limits } from "@/lib/model/limits";
import type { Row } from "../containers/sheet";
import { type Entry, newEntry } from "../forest/entry";
import { quoted, refusalAt, type Warnings } from "../problems";
import { checkCategoryCount, tooDeep } from "../size";
import { loosely } from "./references";

/** Builds entries from paths, making up the categories that a path passes through but no row lists. */
export class Trie {
  readonly entries: Entry[] = [];
  readonly #children = new Map<Entry | undefined, Map<string, Entry>>();

  constructor(
    private readonly warnings: Warnings,
    private readonly parse: (segment: string) => { name: string; twin?: number } = (name) => ({ name }),
  ) {}

  /**
   * The entry at the end of these segments, adding any entries that are missing. A segment may differ from an existing
   * name in letter case.
   */
  reach(segments: readonly string[], line: number, codes: readonly string[] = []): Entry | undefined {
    if (segments.length > limits.levels) throw refusalAt(line, tooDeep, "too_large");
    let parent: Entry | undefined;
    segments.forEach((segment, i) => {
      const code = codes[i] ?? "";
      const siblings = this.#siblings(parent);
      let entry = siblings.get(segment) ?? this.#inOtherCase(siblings, segment, line);
      if (entry && code !== "" && entry.code !== code) {
        entry = entry.code === "" ? entry : siblings.get(`${segment}\0${code}`);
      }
      parent = entry ?? this.#add(parent, segment, line, code);
      parent.code ||= code;
    });
    return parent;
  }

  /** Adds the category of a row under its parent. Undefined if an earlier row has done so. */
  list(parent: Entry | undefined, segment: string, row: Row, code: string): Entry | undefined {
    const siblings = this.#siblings(parent);
    const found = siblings.get(`${segment}\0${code}`) ?? siblings.get(segment);
    if (found?.row && (code === "" || code === found.code)) {
      this.warnings.add(
        row.line,
        `${quoted(found.name ?? segment)} repeats line ${found.line}, and was skipped`,
      );
      return undefined;
    }
    const isAnother = found && code !== "" && found.code !== "" && found.code !== code;
    const entry = found && !isAnother ? found : this.#add(parent, segment, row.line, code);
    return Object.assign(entry, { row, line: row.line, code: code || entry.code });
  }

  #siblings(parent: Entry | undefined): Map<string, Entry> {
    let siblings = this.#children.get(parent);
    if (!siblings) this.#children.set(parent, (siblings = new Map<string, Entry>()));
    return siblings;
  }

  #inOtherCase(siblings: Map<string, Entry>, segment: string, line: number): Entry | undefined {
    // This scan runs only for a segment with no exact match, but in a wide list even that would take quadratic time.
    if (siblings.size > 200) return undefined;
    const loose = loosely(segment);
    const [key, entry] = [...siblings].find(([other]) => loosely(other) === loose) ?? [];
    if (key !== undefined) this.warnings.add(line, `${quoted(segment)} was taken for ${quoted(key)}`);
    return entry;
  }

  #add(parent: Entry | undefined, segment: string, line: number, code: string): Entry {
    const { name, twin } = this.parse(segment);
    const entry = newEntry(line, undefined, code, name);
    entry.parent = parent;
    if (twin !== undefined) entry.twin = twin;
    const siblings = this.#siblings(parent);
    // Of siblings with the same name, later paths lead through the latest. An earlier sibling can still be found by its
    // code.
    const earlier = siblings.get(segment);
    if (earlier) siblings.set(`${segment}\0${earlier.code}`, earlier);
    siblings.set(segment, entry);
    checkCategoryCount(this.entries.push(entry));
    return entry;
  }
}
