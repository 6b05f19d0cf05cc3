import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { diceOf } from "./testing/dice";
import { signIn } from "./testing/product";
import { randomSteps } from "./testing/steps";
import { playStory, shorten, tell } from "./testing/story";

// Three people play random stories on a real tree and on the plain model in testing/model, which must agree after
// every step. SEED=7 plays other stories, and RUNS=500 more of them.

const { db } = await testDatabase();
const seed = process.env.SEED ?? 1;
const runs = Number(process.env.RUNS ?? 50);

const mustOccur = [
  ...["create", "plant", "move", "copy", "wrap", "sort", "merge", "batch"],
  ...["trash a branch", "trash and adopt", "trash and rootify", "restore", "erase", "empty the trash"],
  ...["rename", "type a slug", "describe", "set a code", "set a value", "hide", "show"],
  ...["attach", "mark as main", "detach", "delete an item", "restrict deleting", "rename the tree"],
  ...["add a language", "remove a language", "change the default language", "relabel a language"],
  ...["add a field", "remove a field", "retype a field", "add a choice", "drop a choice", "rename a choice"],
  ...["import", "mirror", "import a language", "import a field", "import the tree's export"],
  ...["Ctrl+Z", "Ctrl+Y", "undo by version", "undo of a colleague's change"],
  ...["undo out of order", "undo refused for a later change"],
];

function occurrences({ refusal, isRecorded, change, later = [] }) {
  const { step, reverts } = change;
  if (refusal) return later.length > 0 ? ["undo refused for a later change"] : [];
  return [
    (isRecorded || step.commands[0].type === "reimport") && step.kind,
    reverts && reverts.step.person !== step.person && "undo of a colleague's change",
    later.length > 0 && "undo out of order",
  ];
}

test(
  "whatever people do and undo, each undo is exact or refused, and nothing is published unasked",
  async () => {
    const server = await signIn(db);
    const occurred = new Set();
    const failed = new Map();
    for (let run = 1; run <= runs; run++) {
      const story = await playStory(server, (game) => randomSteps(game, diceOf(`${seed}.${run}`), 40));
      for (const what of story.endings.flatMap(occurrences)) occurred.add(what);
      if (story.fault && !failed.has(story.fault.message)) failed.set(story.fault.message, story);
    }

    const told = [];
    for (const story of failed.values()) told.push(tell(await shorten(server, story)));
    if (told.length > 0) expect.fail(`With SEED=${seed}:\n\n${told.join("\n\n")}`);
    expect(mustOccur.filter((what) => !occurred.has(what))).toEqual([]);
  },
  600_000 + runs * 10_000,
);
