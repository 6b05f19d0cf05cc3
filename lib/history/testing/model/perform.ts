import { copy, create, merge, move, moveItems, plant, sort, update, updateMany, wrap } from "./arrange";
import { refuseIf } from "./change";
import { importRows } from "./import";
import { deleteItem, link } from "./links";
import { configure } from "./settings";
import { sharesCodes } from "./soundness";
import { ownerOf } from "./state";
import { emptyTrash, restore, trash } from "./trash";

const verbs = {
  ...{ create, plant, update, move, copy, wrap, sort, merge, trash, restore, emptyTrash },
  ...{ updateMany, moveItems, link, deleteItem, configure, import: importRows },
  /** The tree's own export, imported untouched, changes nothing. */
  reimport: () => undefined,
};

/** Works out what the commands of a change do, or throws `Refused`. */
export function perform(change) {
  for (const command of change.act.commands) {
    // A batch's draft is the first category that it makes.
    const resolved = JSON.parse(JSON.stringify(command), (_key, value) =>
      value === -1 ? change.created[0] : value,
    );
    verbs[command.type](change, resolved);
    refuseIf(sharesCodes(change.after), "the code is taken");
  }
  refuseTakenSlugs(change);
}

/** Any other slug that a sibling has is numbered. */
function refuseTakenSlugs({ before, after, typedSlugs }) {
  const typed = [...typedSlugs].filter((cell) => after.isLive(ownerOf(cell)));
  for (const cell of typed) {
    const [id, slug] = [ownerOf(cell), after.cells[cell]];
    const held = (each) => before.parent(each) === after.parent(each) && before.slugs(each).includes(slug);
    const insists = (rival) =>
      held(rival) || typed.some((other) => ownerOf(other) === rival && after.cells[other] === slug);
    refuseIf(!held(id) && after.rivals(id, slug).some(insists), "the slug is taken");
  }
}
