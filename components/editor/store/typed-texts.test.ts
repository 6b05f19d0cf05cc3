import { expect, test } from "vitest";
import { TypedTexts } from "./typed-texts";

function field() {
  const sent = [];
  const typedTexts = new TypedTexts();
  const slot = {
    key: "name",
    parse: (name) => (name ? { name } : "A name can't be empty"),
    send: ({ name }, seen) => new Promise((answer) => sent.push({ name, seen, answer })),
  };
  return {
    sent,
    typedTexts,
    type: (text, stored = "Fruit") => typedTexts.type(slot, text, stored),
    typed: () => typedTexts.all.get("name"),
  };
}
const stored = { ok: true };
const conflict = { ok: false, error: { code: "conflict", message: "Changed by a colleague" } };

test("text is sent once, expecting what was stored when the typing began", async () => {
  const { sent, typedTexts, type, typed } = field();
  type("Fruits");
  type("Fruits!", "Changed meanwhile");
  const saving = typedTexts.save("name");
  await typedTexts.save("name");
  expect(sent).toMatchObject([{ name: "Fruits!", seen: "Fruit" }]);
  sent[0].answer(stored);
  await saving;
  expect(typed()).toBeUndefined();
});

test("text typed back to what it was is not sent, and neither is invalid text", async () => {
  const { sent, typedTexts, type, typed } = field();
  type("Fruit");
  await typedTexts.save("name");
  expect(typed()).toBeUndefined();
  type("");
  await typedTexts.save("name");
  expect(typed().problem.message).toBe("A name can't be empty");
  expect(sent).toEqual([]);
});

test("typing on while a save is under way loses nothing, and is no conflict with oneself", async () => {
  const { sent, typedTexts, type, typed } = field();
  type("Fresh");
  const saving = typedTexts.save("name");
  type("Fresh fruit");
  sent[0].answer(stored);
  await saving;
  expect(typed().text).toBe("Fresh fruit");
  void typedTexts.save("name");
  expect(sent[1]).toMatchObject({ name: "Fresh fruit", seen: "Fresh" });
});

test("after a conflict the text stays, and overwrites only when the writer insists", async () => {
  const { sent, typedTexts, type, typed } = field();
  type("Mine");
  const saving = typedTexts.save("name");
  sent[0].answer(conflict);
  await saving;
  await typedTexts.save("name");
  expect(sent).toHaveLength(1);
  expect(typed()).toMatchObject({ text: "Mine", seen: "Fruit", problem: { conflict: true } });
  void typedTexts.overwrite("name", "Theirs");
  expect(sent[1]).toMatchObject({ name: "Mine", seen: "Theirs" });
});
