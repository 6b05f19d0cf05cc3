import { expect, test } from "vitest";
import { Drafts } from "./drafts";

function field() {
  const sent = [];
  const drafts = new Drafts();
  const slot = {
    key: "name",
    parse: (name) => (name ? { name } : "A name can't be empty"),
    send: ({ name }, seen) => new Promise((answer) => sent.push({ name, seen, answer })),
  };
  return {
    sent,
    drafts,
    type: (text, stored = "Fruit") => drafts.type(slot, text, stored),
    draft: () => drafts.all.get("name"),
  };
}
const stored = { ok: true };
const conflict = { ok: false, error: { code: "conflict", message: "Changed by a colleague" } };

test("text is sent once, expecting what was stored when the typing began", async () => {
  const { sent, drafts, type, draft } = field();
  type("Fruits");
  type("Fruits!", "Changed meanwhile");
  const saving = drafts.save("name");
  await drafts.save("name");
  expect(sent).toMatchObject([{ name: "Fruits!", seen: "Fruit" }]);
  sent[0].answer(stored);
  await saving;
  expect(draft()).toBeUndefined();
});

test("text typed back to what it was is not sent, and neither is invalid text", async () => {
  const { sent, drafts, type, draft } = field();
  type("Fruit");
  await drafts.save("name");
  expect(draft()).toBeUndefined();
  type("");
  await drafts.save("name");
  expect(draft().problem.message).toBe("A name can't be empty");
  expect(sent).toEqual([]);
});

test("typing on while a save is under way loses nothing, and is no conflict with oneself", async () => {
  const { sent, drafts, type, draft } = field();
  type("Fresh");
  const saving = drafts.save("name");
  type("Fresh fruit");
  sent[0].answer(stored);
  await saving;
  expect(draft().text).toBe("Fresh fruit");
  void drafts.save("name");
  expect(sent[1]).toMatchObject({ name: "Fresh fruit", seen: "Fresh" });
});

test("after a conflict the text stays, and overwrites only when the writer insists", async () => {
  const { sent, drafts, type, draft } = field();
  type("Mine");
  const saving = drafts.save("name");
  sent[0].answer(conflict);
  await saving;
  await drafts.save("name");
  expect(sent).toHaveLength(1);
  expect(draft()).toMatchObject({ text: "Mine", seen: "Fruit", problem: { conflict: true } });
  void drafts.insist("name", "Theirs");
  expect(sent[1]).toMatchObject({ name: "Mine", seen: "Theirs" });
});
