import { inspect } from "node:util";
import { Fault, Game } from "./game";

/** Plays the steps that `stepsFor` gives for a new game, up to the first fault. */
export async function playStory(server, stepsFor) {
  const game = await Game.start(server);
  const story = { steps: [], endings: [] };
  try {
    for (const step of stepsFor(game)) {
      story.steps.push(step);
      story.endings.push(await game.play(step));
    }
    await game.finish();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    story.fault = error;
  }
  return story;
}

/** Leaves out every step that the fault can do without. */
export async function shorten(server, story) {
  for (let size = 8; size >= 1; size /= 2) {
    for (let end = story.steps.length - 1; end > 0; end -= size) {
      const fewer = story.steps.filter((_step, i) => i < end - size || i >= end);
      const shorter = await playStory(server, (game) => playable(game, fewer));
      if (shorter.fault?.message === story.fault.message) story = shorter;
      end = Math.min(end, story.steps.length - 1 + size);
    }
  }
  return story;
}

/** Skips the steps that name a category or a change which never came to be. */
function* playable({ product, history }, steps) {
  for (const step of steps) {
    const [first] = step.commands;
    const named = JSON.stringify(step.commands).match(/#\w+/g) ?? [];
    if (named.every((id) => product.ids.has(id)) && (!first.step || history.target(step.person, first)))
      yield step;
  }
}

const oneLine = (value) =>
  typeof value === "string"
    ? value
    : inspect(JSON.parse(JSON.stringify(value)), { depth: null, compact: true, breakLength: Infinity });

export function tell({ steps, endings, fault }) {
  const lines = steps.map(({ number, person, commands }, i) => {
    const { refusal, change } = endings[i] ?? {};
    const said = commands.map(({ type, ...rest }) => `${type} ${oneLine(rest)}`).join(", then ");
    const ending = refusal
      ? "refused"
      : change?.reverts
        ? `takes back ${change.reverts.step.number}`
        : change?.created.join(" ");
    return `  ${number}. ${person}: ${said}${ending ? ` → ${ending}` : ""}`;
  });
  return [fault.message, ...lines, ...fault.details.map((detail) => `  ! ${oneLine(detail)}`)].join("\n");
}
