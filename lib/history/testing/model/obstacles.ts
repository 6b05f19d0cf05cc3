import { publishedUnasked } from "./sight";
import { flawOf } from "./soundness";
import { isCategory, isText, kindOf, ownerOf, topicOf } from "./state";
import { isLost } from "./undo";

const firstTrue = (reasons) => Object.keys(reasons).find((reason) => reasons[reason]);
const overlap = (some, others) => some.some((each) => others.includes(each));
const isContent = (cell) => isCategory(cell) && !["parent", "link", "absorbed"].includes(kindOf(cell));
const isConfigured = (change) => change.redefined.size > 0 || change.reverts?.redefined.size > 0;

/**
 * Judges an undo that `takeBack` has worked out, given the later changes that stand. With an `obstacle` it
 * must be refused. With a `doubt`, a later change bears on it and either answer will do. Else it must be done.
 */
export function judge(undo, later) {
  const { before: now, after: result, reverts: target } = undo;
  const written = target.written.filter((cell) => !isLost(now, cell));
  const edited = target.edited.filter((cell) => !isLost(now, cell));
  const placed = [...target.placed].filter((id) => target.claimed.has(`${id} parent`));
  const redefined = later.flatMap((change) => [...change.redefined]);
  const hasLeft = (cell) =>
    isCategory(cell) &&
    !now.isLive(ownerOf(cell)) &&
    now.zone(ownerOf(cell)) !== target.after.zone(ownerOf(cell));
  const isAttached = (cell) => kindOf(cell) === "link" && !now.cells[cell] && target.before.cells[cell];
  const leaving = now.kept().filter((id) => !result.isLive(id) && result.zone(id) !== now.zone(id));
  const returning = result.kept().filter((id) => now.zone(id) === "away");
  const trashesParent = leaving.some((id) => result.parent(id) === "trash" && result.children(id).length > 0);
  // Values and texts that go with a setting are no work in their categories, and links of deleted items are no more.
  const workOf = (change) =>
    change.written.filter((cell) => !isLost(now, cell) && !(isConfigured(change) && isContent(cell)));
  const allOf = (change) => [...change.touched, ...change.written];

  const obstacle = firstTrue({
    "it was final": target.isFinal,
    "it has been taken back already": target.revertedBy,
    "nothing of it is left": written.length === 0 && undo.placed.size === 0 && target.edited.length > 0,
    ...Object.fromEntries(
      later
        .flatMap(({ written: theirs }) => theirs.filter((cell) => written.includes(cell)))
        .map((cell) => [`its ${kindOf(cell)} was written since`, true]),
    ),
    "what it moves has left": placed.some((id) => now.zone(id) !== target.after.zone(id)),
    "the old parent has left, or it would make a cycle": placed.some(
      (id) => result.zone(id) !== (target.before.zone(id) ?? "away"),
    ),
    "what it edits has left":
      !isConfigured(target) && !isConfigured(undo) && edited.filter(isContent).some(hasLeft),
    "what it attaches to has left": edited.filter(isAttached).some(hasLeft),
    "what it merges into has left": edited.some(
      (cell) => kindOf(cell) === "mergedInto" && result.cells[cell] && hasLeft(result.cells[cell]),
    ),
    "the branch has been worked in": overlap(later.flatMap(workOf).map(ownerOf), leaving),
    "something has been taken out of the branch": leaving
      .flatMap((id) => target.after.children(id))
      .some((id) => !leaving.includes(id) && later.some((change) => change.claimed.has(`${id} parent`))),
    "the language or field was redefined": edited.some(
      (cell) => (isText(cell) || kindOf(cell) === "field") && redefined.includes(topicOf(cell)),
    ),
    "what it brings back missed a change of languages or fields":
      returning.length > 0 && redefined.length > 0,
    "deleting parents was forbidden since":
      trashesParent && now.cells["tree restrictDelete"] && !target.after.cells["tree restrictDelete"],
    [flawOf(result)]: flawOf(result),
    "it would publish":
      publishedUnasked(
        undo,
        result.below("top").filter((id) => result.isPublic(id)),
      ).length > 0,
  });

  const doubt = firstTrue({
    "both may have written a cell": later.some((change) =>
      overlap(
        allOf(change).filter((cell) => !isLost(now, cell)),
        allOf(target),
      ),
    ),
    "the branch may have been worked in": later.some((change) =>
      overlap(change.workedIn(allOf(change)), leaving),
    ),
    "a category that it wrote to has left": allOf(target).some(
      (cell) => hasLeft(cell) && (now.zone(ownerOf(cell)) || !isContent(cell)),
    ),
    "its way back leads through states that later changes may block": target.roundabout && later.length > 0,
  });
  return { obstacle, doubt };
}
