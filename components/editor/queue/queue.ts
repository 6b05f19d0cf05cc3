import type { ChangeRequest, Command } from "@/lib/changes/commands";
import { resolveDrafts } from "@/lib/changes/drafts";
import type { ChangeResult } from "@/lib/client/types";
import type { Outcome, RefusalCode } from "@/lib/refusal";
import { makesDrafts } from "./drafts";

export type Answer = Outcome<ChangeResult>;

export interface Unsent {
  requestId: string;
  commands: Command[];
}

/** Why the first change in the queue has not been stored yet. */
export type Trouble = "unreachable" | "signed-out" | "busy";

/** Refusals that pass with time. */
const passing: Partial<Record<RefusalCode, Trouble>> = {
  unauthenticated: "signed-out",
  rate_limited: "busy",
  busy: "busy",
};

export interface QueueOptions {
  /** Throws when there is no answer, which leaves open whether the change was stored. */
  deliver(request: ChangeRequest, attempt: number): Promise<Answer>;
  /** Hears of every change to what is unsent, to keep it for the next page load. */
  keep(unsent: readonly Unsent[]): void;
  /** Hears of each refusal that no caller is waiting for: those of changes kept from an earlier page load. */
  report(message: string): void;
  kept?: readonly Unsent[];
}

/** Called on every change of state; with an argument when a change was stored. */
type Listener = (stored?: { commands: Command[]; result: ChangeResult }) => void;

// crypto.randomUUID is missing on plain HTTP.
const newRequestId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");

const backoff = (attempt: number) => Math.min(250 * 2 ** attempt, 10_000);
const refused = (message: string): Answer => ({ ok: false, error: { code: "stale", message } });

/** The index of the first undo that none of the changes before it in the list is left for. */
function undoOfWhatCameBefore(unsent: readonly Unsent[]): number {
  let standing = 0;
  return unsent.findIndex(({ commands: [command] }) => {
    if (command?.type !== "undo") standing++;
    else if (!command.version) standing--;
    return standing < 0;
  });
}

/** Sends changes one at a time and in order, and tries each again until the server has answered it. */
export class Queue {
  unsent: readonly Unsent[];
  trouble: Trouble | null = null;
  /** Pending while a request that creates categories is on its way. A read may already hold them. */
  creating: Promise<unknown> = Promise.resolve();

  readonly #options: QueueOptions;
  readonly #listeners = new Set<Listener>();
  readonly #callers = new Map<string, (answer: Answer) => void>();
  readonly #realIds: Record<string, number> = {};
  #running = false;
  #wake = () => {};

  constructor(options: QueueOptions) {
    this.#options = options;
    this.unsent = options.kept ?? [];
    // Not at once: a queue may be made while React renders, when no action may start.
    setTimeout(() => void this.#run());
  }

  subscribe(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** The id that the server gave a draft. Any other id is returned as it is. */
  readonly realId = (id: number) => this.#realIds[id] ?? id;

  add(commands: Command[]): Promise<Answer> {
    const requestId = newRequestId();
    const answer = new Promise<Answer>((resolve) => this.#callers.set(requestId, resolve));
    this.#set([...this.unsent, this.#withRealIds({ requestId, commands })]);
    void this.#run();
    return answer;
  }

  /** Cuts short the wait before the next attempt. */
  retry(): void {
    this.#wake();
  }

  /** Gives up on everything unsent. */
  discard(): void {
    const discarded = this.unsent;
    this.trouble = null;
    this.#set([]);
    for (const { requestId } of discarded) this.#answer(requestId, refused("The change was discarded"));
    this.#wake();
  }

  async #run(): Promise<void> {
    if (this.#running) return;
    this.#running = true;
    for (let attempt = 0, first; (first = this.unsent[0]);) {
      const sending = this.#attempt(first, attempt);
      if (first.commands.some(makesDrafts)) this.creating = sending;
      if (await sending) attempt = 0;
      else await this.#sleep(backoff(attempt++));
    }
    this.#running = false;
  }

  async #attempt(change: Unsent, attempt: number): Promise<boolean> {
    const answer = await this.#options.deliver(change, attempt).catch(() => null);
    if (this.unsent[0] !== change) return true;

    const trouble = answer?.ok === false ? passing[answer.error.code] : undefined;
    if (answer && !trouble) {
      this.#settle(change, answer);
      return true;
    }
    this.trouble = trouble ?? "unreachable";
    this.#set(this.unsent);
    return false;
  }

  #settle(change: Unsent, answer: Answer): void {
    this.trouble = null;
    const created = answer.ok && change.commands.some(makesDrafts);
    if (created) Object.assign(this.#realIds, answer.data.drafts);
    const [{ commands } = change, ...rest] = created
      ? this.unsent.map((each) => this.#withRealIds(each))
      : this.unsent;

    // An undo queued behind a change that did nothing would take back the change before it.
    const didNothing = !answer.ok || !answer.data.change;
    const itsUndo = didNothing && change.commands[0]?.type !== "undo" ? undoOfWhatCameBefore(rest) : -1;
    const [idleUndo] = itsUndo < 0 ? [] : rest.splice(itsUndo, 1);

    this.#set(rest, answer.ok ? { commands, result: answer.data } : undefined);
    this.#answer(change.requestId, answer);
    if (idleUndo) this.#answer(idleUndo.requestId, refused("Nothing was changed, so nothing was undone"));
  }

  #answer(requestId: string, answer: Answer): void {
    const caller = this.#callers.get(requestId);
    this.#callers.delete(requestId);
    if (caller) caller(answer);
    else if (!answer.ok) this.#options.report(answer.error.message);
  }

  #withRealIds({ requestId, commands }: Unsent): Unsent {
    return { requestId, commands: commands.map((command) => resolveDrafts(command, this.#realIds)) };
  }

  #set(unsent: readonly Unsent[], stored?: Parameters<Listener>[0]): void {
    this.unsent = unsent;
    this.#options.keep(unsent);
    for (const listener of this.#listeners) listener(stored);
  }

  #sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
