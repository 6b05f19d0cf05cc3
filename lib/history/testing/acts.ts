import { people } from "./product";
import { wishes } from "./wishes";

/** Five categories, and enough in them for the first random acts to bear on each other. */
function opening({ chance }) {
  const lines = [
    ["Tea", 0],
    ["Nut", 1],
    ["Fig", 2],
    ["Fig", 0],
    ["Nut", 1],
  ].map(([name, depth]) => ({ name, depth }));
  const link = (itemId, categoryId, main?) => ({ itemId, categoryId, main });
  return [
    [{ type: "plant", lines, locale: chance(0.6) ? "de" : "en" }],
    [{ type: "link", attach: [link("@pen", "#1b", true), link("@pen", "#1d"), link("@cup", "#1e")] }],
    [{ type: "update", id: "#1b", code: "A", description: "Old", fields: { size: "7", season: "Sumer" } }],
    [{ type: "update", id: chance(0.5) ? "#1a" : "#1d", visible: false }],
  ].map((commands) => ({ commands }));
}

/** Makes up the acts of one story, each for the state that the game has reached by then. */
export function* randomActs(game, dice, theme) {
  const first = opening(dice);
  for (let number = 1; number <= 40; number++) {
    const act = first[number - 1] ?? (dice.chance(0.4) ? undoing(game, dice) : doing(game, dice, theme));
    yield { number, person: dice.pick(people), ...act };
  }
}

function undoing({ history }, { pick, recent, chance }) {
  if (chance(0.2)) return { kind: "Ctrl+Z", commands: [{ type: "undo" }] };
  if (chance(0.15)) return { kind: "Ctrl+Y", commands: [{ type: "redo" }] };
  const open = history.changes.filter(({ revertedBy }) => !revertedBy);
  const { act } = chance(0.03) ? pick(history.changes) : recent(open);
  return { kind: "undo by version", commands: [{ type: "undo", act: act.number }] };
}

function doing(game, dice, theme) {
  const { state } = game;
  const create = { type: "create", name: "Tea" };
  if (state.below("top").length < 2) return { kind: "create", commands: [create] };
  const makers = wishes(game, dice);
  const wish = () => {
    const kind = dice.pick(dice.chance(0.8) ? theme : Object.keys(makers));
    const command = makers[kind]();
    return command ? { kind, command } : wish();
  };
  const { kind, command } = wish();
  if (dice.chance(0.88) || !fitsBatch(command)) return { kind, commands: [command] };

  const next = wish().command;
  if (fitsBatch(next) && next.type !== "configure") return { kind: "batch", commands: [command, next] };
  const move = { type: "move", ids: [dice.pick(state.below("top"))], placement: { lastChildOf: -1 } };
  return { kind: "batch", commands: [{ ...create, draftId: -1 }, move, command] };
}

/** A restore's place is left to the product unless it is given, and the next command could depend on it. */
const fitsBatch = ({ type, ids, placement }) =>
  type === "restore"
    ? placement && ids.length === 1
    : !["emptyTrash", "deleteItem", "import", "reimport"].includes(type);
