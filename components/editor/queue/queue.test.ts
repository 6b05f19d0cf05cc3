import { afterEach, beforeEach, expect, test, vi } from "vitest";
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
function setUp(kept = []) {
  const sent = [];
  const state = { kept, reports: [] };
  const queue = new Queue({
    kept,
    deliver: (request) => new Promise((resolve, reject) => sent.push({ ...request, resolve, reject })),
    keep: (unsent) => (state.kept = unsent),
    report: (message) => state.reports.push(message),
  });
  async function answer(outcome) {
    if (outcome) sent.at(-1).resolve(outcome);
    else sent.at(-1).reject(new TypeError("Failed to fetch"));
    await vi.advanceTimersByTimeAsync(0);
  }
  return { queue, sent, state, answer };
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

test("a draft's real id goes into the changes behind it, and into those that come later", async () => {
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
