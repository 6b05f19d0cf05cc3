import { inspect } from "node:util";
import { Fault, Game } from "./game";

/** Plays the acts that `stepsFor` gives for a new game, up to the first fault. */
export async function playStory(server, stepsFor) {
  const game = await Game.start(server);
  const story = { acts: [], endings: [] };
  try {
    for (const act of stepsFor(game)) {
      story.acts.push(act);
      story.endings.push(await game.play(act));
    }
    await game.finish();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    story.fault = error;
  }
  return story;
}

/** Leaves out every act that the fault can do without. */
export async function shorten(server, story) {
  for (let size = 8; size >= 1; size /= 2) {
    for (let end = story.acts.length - 1; end > 0; end -= size) {
      const fewer = story.acts.filter((_step, i) => i < end - size || i >= end);
      const shorter = await playStory(server, (game) => playable(game, fewer));
      if (shorter.fault?.message === story.fault.message) story = shorter;
      end = Math.min(end, story.acts.length - 1 + size);
    }
  }
  return story;
}

/** Skips the acts that name a category or a change which never came to be. */
function* playable({ product, history }, acts) {
  for (const act of acts) {
    const [first] = act.commands;
    const named = JSON.stringify(act.commands).match(/#\w+/g) ?? [];
    if (named.every((id) => product.ids.has(id)) && (!first.act || history.target(act.person, first)))
      yield act;
  }
}

const oneLine = (value) =>
  typeof value === "string"
    ? value
    : inspect(JSON.parse(JSON.stringify(value)), { depth: null, compact: true, breakLength: Infinity });

export function tell({ acts, endings, fault }) {
  const lines = acts.map(({ number, person, commands }, i) => {
    const { refusal, change } = endings[i] ?? {};
    const said = commands.map(({ type, ...rest }) => `${type} ${oneLine(rest)}`).join(", then ");
    const ending = refusal
      ? "refused"
      : change?.reverts
        ? `takes back ${change.reverts.act.number}`
        : change?.created.join(" ");
    return `  ${number}. ${person}: ${said}${ending ? ` → ${ending}` : ""}`;
  });
  return [fault.message, ...lines, ...fault.details.map((detail) => `  ! ${oneLine(detail)}`)].join("\n");
}
