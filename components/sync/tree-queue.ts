import { changeTree } from "@/app/actions/trees";
import { keep, recall } from "@/components/ui/storage";
import { toast } from "@/components/ui/toast";
import { ApiError, createClient } from "@/lib/client";
import type { Tree } from "@/lib/model/answers";
import type { ChangeRequest } from "@/lib/model/commands";
import { refusalCodes } from "@/lib/model/refusal";
import { presentSlug } from "./present-slug";
import { type Answer, type Failed, Queue, type Unsent } from "./queue";

const timeoutMs = 20_000;

/**
 * Sends a change. The first attempt is a server action, and later attempts go to the HTTP API. The API works
 * where an action can't: after the server was upgraded, while Next still waits on a lost request, or with a
 * body of over a megabyte.
 */
async function deliver(slug: string, request: ChangeRequest, attempt: number): Promise<Answer> {
  const signal = AbortSignal.timeout(timeoutMs * (attempt + 1));
  if (attempt === 0) {
    const late = new Promise<null>((resolve) => signal.addEventListener("abort", () => resolve(null)));
    const answer = await Promise.race([changeTree(slug, request).catch(() => null), late]);
    return answer ?? deliver(slug, request, 1);
  }
  try {
    const { commands, requestId } = request;
    return {
      ok: true,
      data: await createClient().tree(slug).batch(commands, { idempotencyKey: requestId, signal }),
    };
  } catch (error) {
    const code = error instanceof ApiError && refusalCodes.find((known) => known === error.problem.code);
    if (!code) throw error;
    // The problem's other members, such as `field`, are those of a refusal.
    return { ok: false, error: { ...error.problem, code, message: error.message } };
  }
}

/**
 * Like `deliver`, but if the tree is not found it looks up the tree's current slug and tries again. The slug may
 * have changed while the change was waiting.
 */
async function deliverToTree(id: number, address: { slug: string }, request: ChangeRequest, attempt: number) {
  const answer = await deliver(address.slug, request, attempt);
  if (answer.ok || answer.error.code !== "not_found") return answer;
  const slug = await presentSlug(id);
  if (slug === undefined || slug === address.slug) return answer;
  address.slug = slug;
  return deliver(slug, request, 1);
}

const queues = new Map<string, { queue: Queue; address: { slug: string } }>();

/** One person's queue for a tree, in this tab. It goes on sending after the editor has left the page. */
export function queueOf(tree: Tree, actorId: string): Queue {
  const key = `unsent:${tree.id}:${actorId}`;
  const known = queues.get(key);
  if (known) {
    known.address.slug = tree.slug;
    return known.queue;
  }

  const address = { slug: tree.slug };
  const failedKey = `failed:${tree.id}:${actorId}`;
  const queue = new Queue({
    deliver: (request, attempt) => deliverToTree(tree.id, address, request, attempt),
    kept: recall<Unsent>("sessionStorage", key),
    keptFailed: recall<Failed>("sessionStorage", failedKey),
    keep(unsent, failed) {
      keep("sessionStorage", key, unsent);
      keep("sessionStorage", failedKey, failed);
    },
    report: (message) => toast(message, { tone: "error" }),
  });
  addEventListener(
    "beforeunload",
    (event) => queue.unsent.length + queue.failed.length && event.preventDefault(),
  );
  for (const event of ["online", "focus"]) addEventListener(event, () => queue.retry());
  queues.set(key, { queue, address });
  return queue;
}
