import { expect, test } from "vitest";
import { highlight } from "./highlight";

test.each([
  ["Crème brûlée", "BRULEE creme", "[Crème] [brûlée]"],
  ["Fußball", "fuss", "[Fuß]ball"],
  ["🍎 Apple", "app", "🍎 [App]le"],
  ["Tea (green)", "(g", "Tea [(g]reen)"],
  ["Saxophone Phones", "music > phone", "Saxophone [Phone]s"],
  ["Tea", "coffee", "Tea"],
])("in %s, %s is marked as %s", (text, query, marked) => {
  const runs = highlight(text, query).map((run) => (run.marked ? `[${run.text}]` : run.text));
  expect(runs.join("")).toBe(marked);
});
