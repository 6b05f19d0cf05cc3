import type { QueryClient } from "@tanstack/react-query";
import type { AddOptions, Answer, Queue } from "@/components/sync/queue";
import { refresher } from "@/components/sync/refresher";
import { isTemporary, withCreatedIds } from "@/components/sync/temporary-ids";
import { toast } from "@/components/ui/toast";
import type { Client } from "@/lib/client";
import type { Change, ChangeResult } from "@/lib/model/answers";
import type { Command } from "@/lib/model/commands";
import { Lists } from "../lists/lists";
import type { Snapshot } from "../lists/snapshot";
import { type State, withRealIds } from "./state";
import { createViewBuilder, type View } from "./view";

interface Parts {
  queries: QueryClient;
  api: ReturnType<Client["tree"]>;
  queue: Queue;
  /** The lists that came with the page. */
  initial?: Snapshot;
}

export interface SendOptions extends AddOptions {
  /** The caller shows a refusal itself, so there is no toast. */
  quiet?: boolean;
}

/** The codes of refusals that suggest that the screen was out of date. After one, all lists are read again. */
const outOfDate = new Set(["not_found", "cycle", "conflict", "has_children"]);

const showsTranslations = ({ tree, layout, locale }: State) =>
  layout.isTable &&
  tree.locales.some((other) => other !== locale && layout.columns.includes(`name:${other}`));

/**
 * Holds the editor's state outside React, so that each key press sees the outcome of the one before. Its view is
 * the lists as last read, with the predicted outcome of the commands that the lists do not reflect yet.
 */
export class Store {
  view: View;
  /** False once the editor has left the page. Answers to its changes may still come. */
  running = false;
  readonly api: Parts["api"];
  readonly queue: Queue;
  readonly lists: Lists;
  /**
   * What keyboard navigation needs to know of the drawn list: how many rows fit, and the last
   * index of the focused row.
   */
  readonly viewport = { rows: 20, lastFocused: 0 };

  #state: State;
  /**
   * Commands that the server has stored, but whose result has not been read back. Each stays predicted until its
   * read task is done, so that no row flickers.
   */
  #stored: { commands: Command[]; task: number }[] = [];
  #pending: Command[] = [];
  #waiting = 0;
  readonly #backlog: (() => void)[] = [];
  readonly #taskOfVersion = new Map<number, number>();
  readonly #temporaryIdOf = new Map<number, number>();
  readonly #listeners = new Set<() => void>();
  readonly #buildView = createViewBuilder();
  readonly #refreshOthers: (settingsToo: boolean) => void;

  constructor(state: State, { queries, api, queue, initial }: Parts) {
    const { tree, locale, filter } = state;
    this.#state = state;
    this.api = api;
    this.queue = queue;
    this.lists = new Lists({
      queries,
      slug: tree.slug,
      reads: api,
      initial,
      needs: { locale, names: showsTranslations(state), filter, inView: new Map(), focus: null },
      // A read can return a new category before the answer that says which temporary id it replaces. The read waits
      // for that answer, or both rows would show.
      beforeShowing: () => queue.creating,
    });
    this.#refreshOthers = refresher(queries, tree.slug);
    this.view = this.#look();
  }

  start(): () => void {
    const stopLists = this.lists.start(() => this.#publish());
    const stopQueue = this.queue.subscribe((stored) => (stored ? this.#confirm(stored) : this.#publish()));
    this.running = true;
    this.#publish();
    return () => {
      this.running = false;
      stopLists();
      stopQueue();
    };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  set(changes: Partial<State>): void {
    this.#state = { ...this.#state, ...changes };
    const { locale, filter, selection } = this.#state;
    const focus = selection.focus === null || isTemporary(selection.focus) ? null : selection.focus;
    this.lists.need({ locale, names: showsTranslations(this.#state), filter, focus });
    this.#publish();
  }

  readonly send = async (commands: Command[], { quiet, ...options }: SendOptions = {}): Promise<Answer> => {
    const answer = await this.queue.add(commands, options);
    if (answer.ok) return answer;
    if (!quiet) toast(answer.error.message, { tone: "error", id: "refusal" });
    if (outOfDate.has(answer.error.code)) this.lists.ask({ touched: null });
    return answer;
  };

  /**
   * Queues a task to read what a change touched, and returns the task's number. A change is reported both by its
   * answer and by the live feed, and only the first report queues a task.
   */
  readChange({ version, touched }: Pick<Change, "version" | "touched">): number {
    const known = this.#taskOfVersion.get(version);
    if (known) return known;
    const { number, done } = this.lists.ask({ touched });
    this.#taskOfVersion.set(version, number);
    // The rows come first. The details' many requests would take the browser's few connections, and its time.
    void done.then(() => setTimeout(this.#refreshOthers, 50, touched === null));
    return number;
  }

  /** Reads everything again, whichever versions have been seen. */
  readAllAgain(): void {
    this.#taskOfVersion.clear();
    this.lists.ask({ touched: null });
    this.#refreshOthers(true);
  }

  noteViewport(rows: number, focused: number): void {
    this.viewport.rows = rows;
    if (focused >= 0) this.viewport.lastFocused = focused;
  }

  /** Tries again now, both to send and to read. */
  retry(): void {
    this.queue.retry();
    this.lists.retry();
  }

  /**
   * A React key that stays the same when a temporary id is replaced by the real one, so that the row keeps its
   * element, and with it the focus and the caret.
   */
  keyOf(id: number): number {
    return this.#temporaryIdOf.get(id) ?? id;
  }

  /** Holds back the keys pressed while an action waits for a read, so that they take effect in order. */
  async holdKeys(work: Promise<unknown>): Promise<void> {
    this.#waiting++;
    this.#publish();
    try {
      await work;
    } finally {
      this.#waiting--;
      while (!this.#waiting && this.#backlog.length) this.#backlog.shift()?.();
      this.#publish();
    }
  }

  inTurn(act: () => void): void {
    if (this.#waiting) this.#backlog.push(act);
    else act();
  }

  #confirm({ commands, result }: { commands: Command[]; result: ChangeResult }): void {
    const real = commands.map((command) => withCreatedIds(command, result.drafts));
    if (result.change) this.#stored.push({ commands: real, task: this.readChange(result.change) });
    const created = Object.entries(result.drafts);
    for (const [temporary, id] of created) this.#temporaryIdOf.set(id, Number(temporary));
    const { copiedRange } = this.#state;
    this.set({
      copiedRange: copiedRange && { ...copiedRange, texts: undefined },
      ...(created.length > 0 && withRealIds(this.#state, this.queue.realId)),
    });
  }

  #look(): View {
    const { snapshot, failure } = this.lists;
    const { unsent, trouble, failed } = this.queue;
    this.#stored = this.#stored.filter(({ task }) => task > snapshot.task);
    const pending = [...this.#stored, ...unsent].flatMap(({ commands }) => commands);
    const same =
      pending.length === this.#pending.length && pending.every((one, n) => one === this.#pending[n]);
    if (!same) this.#pending = pending;
    return this.#buildView(this.#state, snapshot, this.#pending, {
      saving: pending.length > 0,
      waiting: this.#waiting > 0,
      unsent: unsent.length,
      trouble,
      failed,
      failure,
    });
  }

  #publish(): void {
    this.view = this.#look();
    for (const listener of this.#listeners) listener();
  }
}
