import { codes, names, slugs, tagsOf } from "./words";

export function arranging(state, { pick, chance }, id) {
  const ids = () => Array.from({ length: pick([1, 1, 1, 2, 3]) }, id);
  const placement = () =>
    pick([{ before: id() }, { after: id() }, { firstChildOf: id() }, { lastChildOf: pick([id(), null]) }]);
  const named = () => ({ name: pick(names), locale: pick([undefined, pick(tagsOf(state))]) });
  const trashed = () =>
    state.children("trash").length > 0 &&
    [pick(state.children("trash")), pick(state.children("trash"))].slice(pick([0, 1, 1]));
  const trash = (children) => () => ({
    type: "trash",
    ids: ids(),
    children,
    moveItemsTo: pick([undefined, id()]),
  });
  const extras = () => pick([{}, {}, { slug: pick(slugs) }, { code: pick(codes) }, { visible: false }]);
  const hasRoom = state.below("top").length < 10;
  return {
    create: () => hasRoom && { type: "create", ...named(), ...extras(), placement: placement() },
    plant: () =>
      hasRoom && {
        type: "plant",
        lines: [0, 1, pick([0, 1, 2])].map((depth) => ({ name: pick(names), depth })),
        locale: named().locale,
        placement: placement(),
      },
    move: () => ({ type: "move", ids: ids(), placement: placement() }),
    copy: () => hasRoom && { type: "copy", ids: ids(), placement: pick([undefined, placement()]) },
    wrap: () => hasRoom && { type: "wrap", ids: ids(), ...named() },
    sort: () => ({ type: "sort", parentId: chance(0.4) ? null : id(), locale: named().locale }),
    merge: () => ({ type: "merge", id: id(), into: id() }),
    "trash a branch": trash("cascade"),
    "trash and adopt": trash("adopt"),
    "trash and rootify": trash("rootify"),
    restore: () =>
      trashed() && { type: "restore", ids: trashed(), placement: pick([undefined, placement()]) },
    erase: () => trashed() && { type: "emptyTrash", ids: trashed() },
    "empty the trash": () => ({ type: "emptyTrash" }),
  };
}
