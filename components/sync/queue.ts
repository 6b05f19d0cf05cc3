import { ApiError } from "@/lib/client/connection";
import type { ChangeResult } from "@/lib/model/answers";
import type { ChangeRequest, Command } from "@/lib/model/commands";
import type { Outcome, RefusalCode } from "@/lib/model/refusal";
import { resolveTemporaryIds } from "@/lib/model/temporary-ids";
import { dependentsOf } from "./dependents";
import { createsCategories } from "./temporary-ids";

export type Answer = Outcome<ChangeResult>;

export interface Unsent {
  requestId: string;
  commands: Command[];
}

/** A change on which the server keeps failing. It waits for the person to try it again or discard it. */
export interface Failed {
  /** The change that failed, followed by those that depend on it. */
  changes: Unsent[];
  reason: string;
}

/** Why the first change in the queue has not been stored yet. */
export type Trouble = "unreachable" | "signed-out" | "busy";

/** The refusals that are temporary, so that the queue waits and sends the change again. */
const temporaryRefusals: Partial<Record<RefusalCode, Trouble>> = {
  unauthenticated: "signed-out",
  rate_limited: "busy",
  busy: "busy",
};

/**
 * Recognises a temporary failure in the answer of a proxy, which has only a status. The statuses from 520
 * on are Cloudflare's.
 */
function troubleOf(status: number): Trouble | undefined {
  if (status === 401) return "signed-out";
  if (status === 429) return "busy";
  return [408, 502, 503, 504].includes(status) || status >= 520 ? "unreachable" : undefined;
}

/** How many times a change is sent while the server answers with an error that is neither a refusal nor an outage. */
const mostFailures = 3;

export interface AddOptions {
  /**
   * If the server keeps failing on the change, answer the caller with a refusal instead of setting the change
   * aside. This is for a caller that keeps what it sent, and can send it again.
   */
  refuseOnFailure?: boolean;
}

export interface QueueOptions {
  /** Throws an `ApiError` for an error that is no refusal, and anything else when there is no answer. */
  deliver(request: ChangeRequest, attempt: number): Promise<Answer>;
  /** Called whenever the unsent or failed changes may have changed, to store them for the next page load. */
  keep(unsent: readonly Unsent[], failed: readonly Failed[]): void;
  /**
   * Called with messages that would otherwise reach nobody: refusals of changes from an earlier page load, and
   * failures while the queue has no listener.
   */
  report(message: string): void;
  kept?: readonly Unsent[];
  keptFailed?: readonly Failed[];
}

/** Called on every change of state; with an argument when a change was stored. */
type Listener = (stored?: { commands: Command[]; result: ChangeResult }) => void;

// crypto.randomUUID is missing on plain HTTP.
const newRequestId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");

const backoff = (attempt: number) => Math.min(250 * 2 ** attempt, 10_000);
const refused = (message: string): Answer => ({ ok: false, error: { code: "stale", message } });

export const discarded = refused("The change was discarded");

/**
 * Whether a change is a redo, or an undo without a version. Which change these act on depends
 * on when they are sent.
 */
const isRelative = ({ commands: [command] }: Unsent) =>
  command?.type === "redo" || (command?.type === "undo" && !command.version);

/**
 * The index of the first undo that is aimed at a change from before this list, because every earlier change in the
 * list already has an undo. -1 if there is none.
 */
function undoOfWhatCameBefore(unsent: readonly Unsent[]): number {
  let standing = 0;
  return unsent.findIndex(({ commands: [command] }) => {
    if (command?.type !== "undo") standing++;
    else if (!command.version) standing--;
    return standing < 0;
  });
}

/**
 * Sends changes one at a time and in order. It waits out an outage, however long. A change on which the
 * server itself keeps failing is set aside, so that the others can go on.
 */
export class Queue {
  unsent: readonly Unsent[];
  failed: readonly Failed[];
  trouble: Trouble | null = null;
  /**
   * Pending while a request that creates categories is unanswered. During that time, a read may
   * already return them.
   */
  creating: Promise<unknown> = Promise.resolve();

  readonly #options: QueueOptions;
  readonly #listeners = new Set<Listener>();
  readonly #callers = new Map<string, AddOptions & { resolve: (answer: Answer) => void }>();
  readonly #realIds: Record<string, number> = {};
  #running = false;
  /** How often the first change has failed. */
  #failures = 0;
  #wake = () => {};

  constructor(options: QueueOptions) {
    this.#options = options;
    this.unsent = options.kept ?? [];
    this.failed = options.keptFailed ?? [];
    // The run is deferred because a queue may be made while React renders, when no server action may start.
    setTimeout(() => void this.#run());
  }

  subscribe(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** The id that the server gave a category in place of this temporary one. Any other id is returned as it is. */
  readonly realId = (id: number) => this.#realIds[id] ?? id;

  add(commands: Command[], options: AddOptions = {}): Promise<Answer> {
    const requestId = newRequestId();
    const answer = new Promise<Answer>((resolve) => this.#callers.set(requestId, { ...options, resolve }));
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
    const changes = this.unsent;
    this.trouble = null;
    this.#failures = 0;
    this.#set([]);
    for (const { requestId } of changes) this.#answer(requestId, discarded);
    this.#wake();
  }

  /**
   * Queues failed changes again under the same request ids, so a change that was stored after all
   * is not applied twice.
   */
  retryFailed(failed: Failed): void {
    if (!this.failed.includes(failed)) return;
    this.failed = this.failed.filter((other) => other !== failed);
    this.#set([...this.unsent, ...failed.changes]);
    void this.#run();
  }

  discardFailed(failed: Failed): void {
    this.failed = this.failed.filter((other) => other !== failed);
    this.#set(this.unsent);
    for (const { requestId } of failed.changes) this.#answer(requestId, discarded);
  }

  async #run(): Promise<void> {
    if (this.#running) return;
    this.#running = true;
    for (let attempt = 0, first; (first = this.unsent[0]);) {
      const sending = this.#attempt(first, attempt);
      if (first.commands.some(createsCategories)) this.creating = sending;
      if (await sending) attempt = 0;
      else await this.#sleep(backoff(attempt++));
    }
    this.#running = false;
  }

  async #attempt(change: Unsent, attempt: number): Promise<boolean> {
    const answer = await this.#options
      .deliver(change, attempt)
      .catch((error: unknown) => (error instanceof ApiError ? error : null));
    if (this.unsent[0] !== change) return true;
    if (answer instanceof ApiError) return this.#onError(change, answer);

    const trouble = answer?.ok === false ? temporaryRefusals[answer.error.code] : undefined;
    if (answer && !trouble) {
      this.#settle(change, answer);
      return true;
    }
    this.trouble = trouble ?? "unreachable";
    this.#set(this.unsent);
    return false;
  }

  /** True if the queue is done with the change. */
  #onError(change: Unsent, { problem, message }: ApiError): boolean {
    this.trouble = troubleOf(problem.status) ?? null;
    if (this.trouble || ++this.#failures < mostFailures) {
      this.#set(this.unsent);
      return false;
    }
    const reason =
      problem.status === 413 ? "It is too large for the server, or for a proxy in front of it" : message;
    if (isRelative(change) || this.#callers.get(change.requestId)?.refuseOnFailure)
      this.#settle(change, refused(reason));
    else this.#setAside(change, reason);
    return true;
  }

  #setAside(change: Unsent, reason: string): void {
    this.#failures = 0;
    const later = this.unsent.slice(1);
    // Once earlier changes are set aside, these undos and redos would act on other changes than the person meant.
    const undos = later.filter(isRelative);
    const dependents = dependentsOf(change, later);
    this.failed = [...this.failed, { changes: [change, ...dependents], reason }];
    this.#set(later.filter((each) => !undos.includes(each) && !dependents.includes(each)));
    for (const { requestId } of undos)
      this.#answer(requestId, refused("A change before it was not saved, so nothing was undone or redone"));
    if (!this.#listeners.size) this.#options.report("A change was not saved. Open its tree to try it again.");
  }

  #settle(change: Unsent, answer: Answer): void {
    this.trouble = null;
    this.#failures = 0;
    const created = answer.ok && change.commands.some(createsCategories);
    if (created) {
      Object.assign(this.#realIds, answer.data.drafts);
      this.failed = this.failed.map(({ changes, reason }) => ({
        changes: changes.map((each) => this.#withRealIds(each)),
        reason,
      }));
    }
    const [{ commands } = change, ...rest] = created
      ? this.unsent.map((each) => this.#withRealIds(each))
      : this.unsent;

    // An undo that was queued for a change that did nothing is dropped, or it would undo the change before that one.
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
    if (caller) caller.resolve(answer);
    else if (!answer.ok) this.#options.report(answer.error.message);
  }

  #withRealIds({ requestId, commands }: Unsent): Unsent {
    return { requestId, commands: commands.map((command) => resolveTemporaryIds(command, this.#realIds)) };
  }

  #set(unsent: readonly Unsent[], stored?: Parameters<Listener>[0]): void {
    this.unsent = unsent;
    this.#options.keep(unsent, this.failed);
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
