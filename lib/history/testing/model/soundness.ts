import { fits } from "./content";
import { isText, kindOf, topicOf } from "./state";

const repeats = (values) => new Set(values).size < values.length;

export const sharesCodes = (state) =>
  repeats(state.below("top").flatMap((id) => state.cells[`${id} code`] ?? []));

/** The first thing that is true of this state, and must never be. */
export function flawOf(state) {
  const live = state.below("top");
  const cells = state.kept().flatMap((id) => state.cellsOf(id));
  const fieldOf = (cell) => state.fields.find(({ key }) => key === topicOf(cell));
  const flaws = {
    "a category has no name or slug in the default language": live.some(
      (id) => !state.text(id, "name") || !state.text(id, "slug"),
    ),
    "a category has no name at all": state.kept().some((id) => state.cellsOf(id, "name").length === 0),
    "siblings share a slug": live.some((id) => state.slugs(id).some((slug) => state.rivals(id, slug)[0])),
    "categories share a code": sharesCodes(state),
    "an item has two main categories": repeats(
      cells.filter((cell) => kindOf(cell) === "link" && state.cells[cell] === "main").map(topicOf),
    ),
    "a text has no language": cells.some(
      (cell) => isText(cell) && !state.languages.some(({ id }) => id === topicOf(cell)),
    ),
    "a value fits no field": cells.some(
      (cell) => kindOf(cell) === "field" && !fits(fieldOf(cell), state.cells[cell]),
    ),
  };
  return Object.keys(flaws).find((flaw) => flaws[flaw]);
}
