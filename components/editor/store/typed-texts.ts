import type { Content } from "@/lib/model/commands";
import type { Outcome } from "@/lib/model/refusal";

/** One text of one category: where it is stored, and how. */
export interface Slot {
  key: string;
  treeId: number;
  categoryId: number;
  locale: string;
  /** Such as "Description of Fruit". */
  title: string;
  /** Parses typed text into the values to write, or returns a message that says what is wrong with it. */
  parse(text: string): Content | string;
  /** `seen` is the stored text that this one replaces, or null to replace whatever is there. */
  send(values: Content, seen: string | null): Promise<Outcome<unknown>>;
}

/** Text that was typed, and is not known to be stored. */
export interface TypedText {
  slot: Slot;
  text: string;
  /** The text that a save expects to replace: what was stored when the typing began, or what has been sent since. */
  seen: string | null;
  /** The text that has been sent and is not answered yet. */
  sending?: string;
  /** Why the text was not saved. `retriable` means that the server refused it, and might accept another attempt. */
  problem?: { message: string; conflict: boolean; retriable?: boolean };
}

/**
 * Holds typed text apart from the fields that show it, so that the text outlives them. A field is unmounted when
 * another category is selected, and its stored value changes when a colleague writes.
 */
export class TypedTexts {
  all: ReadonlyMap<string, TypedText> = new Map();
  readonly #listeners = new Set<() => void>();

  constructor(private readonly onProblem: (typed: TypedText) => void = () => {}) {}

  readonly subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  type(slot: Slot, text: string, stored: string | null): void {
    const typed = this.all.get(slot.key) ?? { seen: stored };
    this.#set(slot.key, { ...typed, slot, text, problem: undefined });
  }

  discard(key: string): void {
    this.#set(key, undefined);
  }

  /** Saves again after a conflict, over the text that the writer has now been shown. */
  overwrite(key: string, stored: string): Promise<void> {
    this.#patch(key, { seen: stored });
    return this.retry(key);
  }

  retry(key: string): Promise<void> {
    this.#patch(key, { problem: undefined });
    return this.save(key);
  }

  async save(key: string): Promise<void> {
    const typed = this.all.get(key);
    if (!typed || typed.problem || typed.sending === typed.text) return;
    const { slot, text, seen } = typed;
    if (text === seen && typed.sending === undefined) {
      this.discard(key);
      return;
    }
    const values = slot.parse(text);
    if (typeof values === "string") {
      this.#refuse(key, { problem: { message: values, conflict: false } });
      return;
    }

    this.#patch(key, { sending: text, seen: text });
    const outcome = await slot.send(values, seen);
    const now = this.all.get(key);
    if (!now) return;
    const sending = now.sending === text ? undefined : now.sending;
    if (outcome.ok) {
      this.#set(key, now.text === text && sending === undefined ? undefined : { ...now, sending });
      return;
    }
    const { message, code } = outcome.error;
    const conflict = code === "conflict";
    this.#refuse(key, { sending, seen, problem: { message, conflict, retriable: !conflict } });
  }

  #refuse(key: string, values: Partial<TypedText>): void {
    this.#patch(key, values);
    const typed = this.all.get(key);
    if (typed) this.onProblem(typed);
  }

  #patch(key: string, values: Partial<TypedText>): void {
    const typed = this.all.get(key);
    if (typed) this.#set(key, { ...typed, ...values });
  }

  #set(key: string, typed: TypedText | undefined): void {
    const all = new Map(this.all);
    if (typed) all.set(key, typed);
    else all.delete(key);
    this.all = all;
    for (const listener of this.#listeners) listener();
  }
}
