import { isCategory } from "../model/state";
import { arranging } from "./arranging";
import { configuring } from "./configuring";
import { editing } from "./editing";
import { importing } from "./importing";

/** Makers of random commands, by the name under which the test counts them. One gives nothing if it can't apply. */
export function wishes({ state, history }, dice) {
  const { pick, chance } = dice;
  const lately = history.changes
    .slice(-4)
    .flatMap((change) => change.workedIn(change.written))
    .flatMap((id) => [id, state.parent(id)])
    .filter((id) => isCategory(id) && state.isLive(id));
  // Often one that was worked on lately, and now and then one in the trash, as from a page that is out of date.
  const id = () => (chance(0.4) && pick(lately)) || pick(chance(0.05) ? state.kept() : state.below("top"));
  return Object.assign(
    {},
    ...[arranging, editing, configuring, importing].map((makers) => makers(state, dice, id)),
  );
}
