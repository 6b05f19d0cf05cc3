import { publishedUnasked } from "./sight";
import { flawOf } from "./soundness";
import { isCategory, isText, kindOf, ownerOf, topicOf } from "./state";
import { isLost } from "./undo";

// Judges an undo that `takeBack` has worked out, given the later changes that stand. With an obstacle it must be
// refused. With a doubt, a later change bears on it but would lose nothing, and either answer will do. With
// neither, it must be done.

const firstTrue = (reasons) => Object.keys(reasons).find((reason) => reasons[reason]);
const overlap = (some, others) => some.find((each) => others.includes(each));
const isContent = (cell) => isCategory(cell) && !["parent", "link", "absorbed"].includes(kindOf(cell));

/** Such a change edits categories wherever they are, and that is no work in them. */
const redefines = (change) => change.redefined.size > 0 || change.reverts?.redefined.size > 0;

/** Whether the cell's category has left the tree since the change that is being undone. */
function hasLeft({ before: now, reverts: target }, cell) {
  const id = ownerOf(cell);
  return isCategory(id) && !now.isLive(id) && now.zone(id) !== target.after.zone(id);
}

/** The categories that the undo takes out of the tree, or out of the trash for good. */
const leavingBy = ({ before: now, after: result }) =>
  now.kept().filter((id) => !result.isLive(id) && result.zone(id) !== now.zone(id));

export function obstacleTo(undo, later) {
  const { before: now, after: result, reverts: target } = undo;
  const inSight = result.below("top").filter((id) => result.isPublic(id));
  const remains = target.written.some((cell) => !isLost(now, cell)) || undo.placed.size > 0;
  return (
    firstTrue({
      "it was final": target.isFinal,
      "it has been taken back already": target.revertedBy,
      "nothing of it is left": !remains && target.edited.length > 0,
    }) ??
    overwriting(undo, later) ??
    misplacing(undo, later) ??
    miswriting(undo, later) ??
    flawOf(result) ??
    firstTrue({ "it would publish": publishedUnasked(undo, inSight).length > 0 })
  );
}

function overwriting({ before: now, reverts: target }, later) {
  const ours = target.written.filter((cell) => !isLost(now, cell));
  const cell = overlap(
    ours,
    later.flatMap((change) => change.written),
  );
  return cell && `its ${kindOf(cell)} was written since`;
}

function misplacing(undo, later) {
  const { before: now, after: result, reverts: target } = undo;
  const placed = [...target.placed].filter((id) => target.claimed.has(`${id} parent`));
  const leaving = leavingBy(undo);
  const work = later
    .flatMap((change) => change.written.filter((cell) => !(redefines(change) && isContent(cell))))
    .filter((cell) => !isLost(now, cell));
  const trashesParent = leaving.some((id) => result.parent(id) === "trash" && result.children(id).length > 0);
  return firstTrue({
    "what it moves has left": placed.some((id) => now.zone(id) !== target.after.zone(id)),
    "the old parent has left, or is now inside it": placed.some(
      (id) => result.zone(id) !== (target.before.zone(id) ?? "away"),
    ),
    "the branch has been worked in": overlap(work.map(ownerOf), leaving),
    "something has been taken out of the branch": leaving
      .flatMap((id) => target.after.children(id))
      .some((id) => !leaving.includes(id) && later.some((change) => change.claimed.has(`${id} parent`))),
    "deleting parents was forbidden since":
      trashesParent && now.cells["tree restrictDelete"] && !target.after.cells["tree restrictDelete"],
  });
}

function miswriting(undo, later) {
  const { before: now, after: result, reverts: target } = undo;
  const edited = target.edited.filter((cell) => !isLost(now, cell));
  const attached = edited.filter((cell) => kindOf(cell) === "link" && !now.cells[cell]);
  const heirs = edited
    .filter((cell) => kindOf(cell) === "mergedInto")
    .flatMap((cell) => result.cells[cell] ?? []);
  const redefined = later.flatMap((change) => [...change.redefined]);
  const anyHasLeft = (cells) => cells.some((cell) => hasLeft(undo, cell));
  return firstTrue({
    "what it edits has left": !redefines(undo) && anyHasLeft(edited.filter(isContent)),
    "what it attaches to has left": anyHasLeft(attached),
    "what it merges into has left": anyHasLeft(heirs),
    "the language or field was redefined": overlap(
      edited.filter((cell) => isText(cell) || kindOf(cell) === "field").map(topicOf),
      redefined,
    ),
    "what it brings back missed a change of languages or fields":
      redefined.length > 0 && result.kept().some((id) => now.zone(id) === "away"),
  });
}

const isLoneMove = ({ reverts, act }) =>
  reverts ? isLoneMove(reverts) : act.commands.length === 1 && act.commands[0].type === "move";

/** Whether the undo brings into sight a category whose ancestors, old or new, were since placed, hidden or shown. */
function revealsPast({ before: now, after: result, placed }, cells) {
  const revealed = [...placed].filter((id) => now.isLive(id) && !now.isPublic(id) && result.isPublic(id));
  const line = revealed.flatMap((id) => [...now.line(id), ...result.line(id)]);
  return overlap(
    cells,
    line.flatMap((id) => [`${id} parent`, `${id} hidden`]),
  );
}

export function doubtAbout(undo, later) {
  const { before: now, after: result, reverts: target } = undo;
  const cellsOf = (change) => [...change.touched, ...change.written];
  const theirs = later.flatMap(cellsOf).filter((cell) => !isLost(now, cell));
  const workedIn = later.flatMap((change) => change.workedIn(cellsOf(change)));
  return firstTrue({
    "both may have written a cell": overlap(theirs, cellsOf(target)),
    "the branch may have been worked in": overlap(workedIn, leavingBy(undo)),
    "a category that it wrote to has left": cellsOf(target).some(
      (cell) => hasLeft(undo, cell) && !(isLost(now, cell) && isContent(cell)),
    ),
    "what it merges into is in the trash": target.edited.some(
      (cell) => kindOf(cell) === "mergedInto" && result.zone(result.cells[cell]) === "trash",
    ),
    "a slug that it numbered is in a language that was redefined": target.created.some((id) =>
      target.after
        .cellsOf(id, "slug")
        .some(
          (cell) =>
            /-\d+$/.test(target.after.cells[cell]) &&
            later.some(({ redefined }) => redefined.has(topicOf(cell))),
        ),
    ),
    "it may publish what was hidden since": !isLoneMove(target) && revealsPast(undo, theirs),
    "its way back leads through states that later changes may block": target.roundabout && later.length > 0,
  });
}
