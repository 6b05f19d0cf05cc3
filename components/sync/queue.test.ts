import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ApiError } from "@/lib/client";
import { Queue } from "./queue";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const rename = (id, name) => [{ type: "update", id, name }];
const stored = (drafts = {}) => ({
  ok: true,
  data: { change: { version: 1 }, version: 1, created: [], drafts },
});
const refusal = (code) => ({ ok: false, error: { code, message: `Refused as ${code}` } });

/** A queue whose requests wait for the test to answer them. */
function setUp(kept = [], keptFailed = []) {
  const sent = [];
  const state = { kept, reports: [] };
  const shelf = { failed: keptFailed };
  const queue = new Queue({
    kept,
    keptFailed,
    deliver: (request) => new Promise((resolve, reject) => sent.push({ ...request, resolve, reject })),
    keep(unsent, failed) {
      state.kept = unsent;
      shelf.failed = failed;
    },
    report: (message) => state.reports.push(message),
  });
  async function answer(outcome) {
    if (outcome) sent.at(-1).resolve(outcome);
    else sent.at(-1).reject(new TypeError("Failed to fetch"));
    await vi.advanceTimersByTimeAsync(0);
  }
  /** Answers the request that is under way, and each of its next tries, with this status. */
  async function fail(status, times = 3) {
    for (let count = 0; count < times; count++) {
      queue.retry();
      await vi.advanceTimersByTimeAsync(0);
      sent.at(-1).reject(new ApiError({ status, detail: `Status ${status}` }));
      await vi.advanceTimersByTimeAsync(0);
    }
  }
  return { queue, sent, state, shelf, answer, fail };
}

test("changes go one at a time and in order, and a refused one doesn't stop the next", async () => {
  const { queue, sent, answer } = setUp();
  const first = queue.add(rename(1, "Tea"));
  void queue.add(rename(2, "Coffee"));
  expect(sent).toHaveLength(1);
  await answer(refusal("not_found"));
  expect(await first).toEqual(refusal("not_found"));
  expect(sent.map(({ commands }) => commands[0].name)).toEqual(["Tea", "Coffee"]);
});

test("a new category's real id goes into the changes behind it, and into those that come later", async () => {
  const { queue, sent, state, answer } = setUp();
  void queue.add([{ type: "create", name: "Tea", draftId: -5 }]);
  void queue.add([{ type: "move", ids: [3], placement: { lastChildOf: -5 } }]);
  await answer(stored({ "-5": 42 }));
  void queue.add(rename(-5, "Chai"));
  expect(sent[1].commands[0].placement).toEqual({ lastChildOf: 42 });
  expect(state.kept[1].commands).toEqual(rename(42, "Chai"));
});

test("without an answer, the same request is sent again, after longer and longer waits", async () => {
  const { queue, sent, answer } = setUp();
  void queue.add(rename(1, "Tea"));
  for (const wait of [250, 500, 1_000]) {
    const before = sent.length;
    await answer(undefined);
    expect(queue.trouble).toBe("unreachable");
    await vi.advanceTimersByTimeAsync(wait - 1);
    expect(sent).toHaveLength(before);
    await vi.advanceTimersByTimeAsync(1);
    expect(sent).toHaveLength(before + 1);
  }
  await answer(stored());
  expect(new Set(sent.map(({ requestId }) => requestId)).size).toBe(1);
  expect(queue).toMatchObject({ unsent: [], trouble: null });
});

test.each([
  ["unauthenticated", "signed-out"],
  ["busy", "busy"],
])("a change that is refused as %s is kept", async (code, trouble) => {
  const { queue, sent, answer } = setUp();
  void queue.add(rename(1, "Tea"));
  await answer(refusal(code));
  expect(queue.trouble).toBe(trouble);
  queue.retry();
  await vi.advanceTimersByTimeAsync(0);
  expect(sent).toHaveLength(2);
});

test("the next page load sends what was kept, under the same id, and reports a refusal", async () => {
  const before = setUp();
  void before.queue.add(rename(1, "Tea"));
  const { sent, state, answer } = setUp(JSON.parse(JSON.stringify(before.state.kept)));
  await vi.advanceTimersByTimeAsync(0);
  expect(sent[0].requestId).toBe(before.sent[0].requestId);
  await answer(refusal("conflict"));
  expect(state).toEqual({ kept: [], reports: ["Refused as conflict"] });
});

test("an undo behind a change that was refused does not take back an earlier one", async () => {
  const { queue, sent, answer } = setUp();
  void queue.add(rename(1, "Tea"));
  const undo = queue.add([{ type: "undo" }]);
  await answer(refusal("conflict"));
  expect(await undo).toMatchObject({ ok: false });
  expect(sent).toHaveLength(1);
});

test("nor does one that is queued further back", async () => {
  const { queue, answer } = setUp();
  for (const commands of [rename(1, "Tea"), rename(2, "Coffee"), [{ type: "undo" }], [{ type: "undo" }]]) {
    void queue.add(commands);
  }
  await answer(refusal("conflict"));
  expect(queue.unsent.map(({ commands }) => commands[0].type)).toEqual(["update", "undo"]);
});

test("discarding empties the queue, and what comes after it is sent", async () => {
  const { queue, sent, state, answer } = setUp();
  const lost = queue.add(rename(1, "Tea"));
  await answer(undefined);
  queue.discard();
  expect(await lost).toMatchObject({ ok: false });
  expect(state.kept).toEqual([]);
  void queue.add(rename(2, "Coffee"));
  await vi.advanceTimersByTimeAsync(0);
  expect(sent.at(-1).commands).toEqual(rename(2, "Coffee"));
});

const commandsOf = (changes) => changes.flatMap(({ commands }) => commands);

test.each([500, 413, 400, 404])(
  "a change that keeps getting %d is set aside, and the next goes on",
  async (status) => {
    const { queue, sent, answer, fail } = setUp();
    const first = queue.add(rename(1, "Tea"));
    void queue.add(rename(2, "Coffee"));
    await fail(status);
    expect(commandsOf(sent).map(({ name }) => name)).toEqual(["Tea", "Tea", "Tea", "Coffee"]);
    await answer(stored());
    expect(commandsOf(queue.failed[0].changes)).toEqual(rename(1, "Tea"));

    queue.retryFailed(queue.failed[0]);
    expect(sent.at(-1).requestId).toBe(sent[0].requestId);
    await answer(stored());
    expect(await first).toMatchObject({ ok: true });
    expect(queue).toMatchObject({ unsent: [], failed: [] });
  },
);

test.each([401, 408, 429, 502, 503, 504, 522])("status %d is waited out", async (status) => {
  const { queue, sent, fail } = setUp();
  void queue.add(rename(1, "Tea"));
  await fail(status, 20);
  expect(sent).toHaveLength(20);
  expect(queue.unsent).toHaveLength(1);
  expect(queue.trouble).not.toBeNull();
});

test("what depends on a failed change waits with it, and an undo behind it is called off", async () => {
  const { queue, answer, fail } = setUp();
  const failing = { type: "create", name: "Tea", draftId: -1 };
  const other = { type: "create", name: "Coffee", draftId: -2 };
  const moveOut = { type: "move", ids: [7, -2], placement: { lastChildOf: -1 } };
  const trashOldParent = { type: "trash", ids: [6] };
  for (const command of [failing, other, moveOut, ...rename(7, "Chai"), ...rename(8, "Milk"), trashOldParent])
    void queue.add([command]);
  const undo = queue.add([{ type: "undo" }]);
  await fail(500);
  expect(await undo).toMatchObject({ ok: false });
  expect(commandsOf(queue.unsent)).toEqual([other, ...rename(8, "Milk")]);

  await answer(stored({ "-2": 42 }));
  expect(commandsOf(queue.failed[0].changes)).toEqual([
    failing,
    { ...moveOut, ids: [7, 42] },
    ...rename(7, "Chai"),
    trashOldParent,
  ]);
});

test("a failed change outlasts a reload, unsent, until it is discarded", async () => {
  const before = setUp();
  void before.queue.add(rename(1, "Tea"));
  await before.fail(500);
  const { queue, sent, shelf } = setUp([], JSON.parse(JSON.stringify(before.shelf.failed)));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(queue.failed).toEqual(before.queue.failed);
  queue.discardFailed(queue.failed[0]);
  expect([sent, shelf.failed]).toEqual([[], []]);
});

test.each([
  ["an undo, which later would mean another change", [{ type: "undo" }], {}],
  ["a change whose caller keeps it", rename(1, "Tea"), { refuseOnFailure: true }],
])("%s, is told of its failure and not kept", async (_what, commands, options) => {
  const { queue, fail } = setUp();
  const outcome = queue.add(commands, options);
  await fail(500);
  expect(await outcome).toMatchObject({ ok: false, error: { message: "Status 500" } });
  expect(queue).toMatchObject({ unsent: [], failed: [] });
});
