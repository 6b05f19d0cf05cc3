import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { diceOf } from "./testing/dice";
import { signIn } from "./testing/product";
import { randomActs } from "./testing/acts";
import { playStory, shorten, tell } from "./testing/story";
import { themes } from "./testing/wishes/themes";

// Three people play random stories on a real tree and on the plain model in testing/model, which must agree after
// every act. SEED=7 plays other stories, and RUNS=500 more of them.

const { db } = await testDatabase();
const seed = process.env.SEED ?? 1;
const runs = Number(process.env.RUNS ?? 42);

const mustOccur = [
  ...themes.flat(),
  ...["batch", "Ctrl+Z", "Ctrl+Y", "undo by version", "undo of a colleague's change"],
  ...["undo out of order", "undo refused for a later change"],
];

function occurrences({ refusal, isRecorded, change, later = [] }) {
  const { act, reverts } = change;
  if (refusal) return later.length > 0 ? ["undo refused for a later change"] : [];
  return [
    (isRecorded || act.commands[0].type === "reimport") && act.kind,
    reverts && reverts.act.person !== act.person && "undo of a colleague's change",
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
      const [dice, theme] = [diceOf(`${seed}.${run}`), themes[run % themes.length]];
      const story = await playStory(server, (game) => randomActs(game, dice, theme));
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
