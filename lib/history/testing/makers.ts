// Few names and codes, so that slugs and codes clash all the time.
const names = ["Apple", "Tea", "Fruit", "Äpple"];
export const fields = [
  { key: "rate", label: "Rate", type: "number", inherited: true },
  { key: "title", label: "Title", type: "text", translated: true },
];

/** For each type of command, a function that makes one for a tree in this state, from a stream of random numbers. */
export function makers({ live, trash, itemIds }, numbers) {
  const pick = (all) => all[numbers.next().value % all.length];
  const id = () => pick(live)?.id ?? 0;
  const ids = () => Array.from({ length: pick([1, 1, 2, 4]) }, id);
  const placement = () =>
    pick([{ before: id() }, { after: id() }, { firstChildOf: id() }, { lastChildOf: null }]);
  const locale = () => pick(["en", "de"]);
  const link = () => ({ itemId: pick(itemIds), categoryId: id() });
  const line = (depth) => ({ name: pick(names), depth });
  const trashed = () => pick(trash.filter(({ depth }) => depth === 0))?.id ?? 0;
  return {
    create: () => ({
      name: pick(names),
      locale: locale(),
      code: pick([null, "a", "b"]),
      placement: placement(),
    }),
    plant: () => ({ lines: [0, 1, 1, 0].map(line), placement: placement() }),
    update: () => ({
      id: id(),
      locale: locale(),
      ...pick([
        { name: pick([...names, null]) },
        { slug: pick(["tea", "own", null]), description: pick(["Text", null]) },
        { code: pick(["a", "b", null]), visible: pick([true, false]), fields: { rate: pick([1, 2, null]) } },
        { synonyms: pick([[], ["Lemony"], ["Tee", "Chai"]]), fields: { title: pick(["1", "Title", null]) } },
        { fields: { rate: pick([3, 4]), title: pick(["2", "Other"]) } },
      ]),
    }),
    updateMany: () => ({
      edits: [
        { ids: ids(), visible: pick([true, false]), fields: { rate: pick([1, 2, null]) } },
        { ids: ids(), locale: locale(), name: pick(names), fields: { title: pick(["Title", null]) } },
      ],
    }),
    replace: () => ({
      find: pick(["e", "T", "pple"]),
      replacement: pick(["", "ea", "x"]),
      ids: pick([undefined, ids()]),
    }),
    move: () => ({ ids: ids(), placement: placement() }),
    copy: () => ({ ids: ids(), placement: pick([undefined, placement()]) }),
    wrap: () => ({ ids: ids(), name: pick(names) }),
    sort: () => ({ parentId: pick(live)?.parentId ?? null, locale: locale() }),
    merge: () => ({ id: id(), into: id() }),
    mergeMany: () => ({ ids: ids(), into: id(), joinChildren: pick([true, false]), locale: locale() }),
    trash: () => ({
      ids: ids(),
      children: pick(["cascade", "adopt", "rootify"]),
      moveItemsTo: pick([undefined, id()]),
    }),
    restore: () => ({ ids: [trashed(), trashed()], placement: pick([undefined, placement()]) }),
    link: () => ({ attach: [{ ...link(), main: pick([true, false, undefined]) }, link()], detach: [link()] }),
    moveItems: () => ({ from: [...ids(), ...ids()], to: id(), itemIds: pick([undefined, [pick(itemIds)]]) }),
    configure: () =>
      pick([
        { name: pick(names) },
        { public: true },
        { keepSlugs: pick([true, false]) },
        { readings: pick([[], [{ titles: ["a", "b"], options: { column: ["a=name"] } }]]) },
        { locales: pick([["en", "de", "fr"], ["en"], ["en", "de"]]) },
        { fields: fields.map((field) => ({ ...field, translated: pick([true, false]) })) },
      ]),
  };
}

export const types = Object.keys(makers({}, null));
