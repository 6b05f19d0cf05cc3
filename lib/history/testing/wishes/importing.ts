import { codes, fieldOf, keys, lacking, names, tags, tagsOf, valueFor } from "./words";

export function importing(state, dice) {
  const { pick, chance, shuffled } = dice;
  const file = ({ mirror = false, whole = false, locales = [], fields = [] }) => {
    const [, ...translated] = [...tagsOf(state), ...locales];
    const all = [];
    const rowOf = (row) => {
      if (chance(0.15)) row.description = pick(["Old", "New", null]);
      if (chance(0.1)) row.visible = chance(0.5);
      if (chance(0.2) && row.code) row.name = pick(names);
      const locale = locales[0] ?? pick(translated);
      if (locale && (whole || chance(0.3))) row.translations = { [locale]: { name: pick(names) } };
      const field = fields[0] ?? pick(state.fields);
      if (field && chance(0.3)) row.fields = valueFor(field, dice);
      all.push(row);
      return row;
    };
    const rowsUnder = (parent) => {
      const ids = state.children(parent).filter(() => whole || chance(mirror ? 0.85 : 0.6));
      const rows = ids.map((id) =>
        rowOf({ name: state.text(id, "name"), code: state.cells[`${id} code`], children: rowsUnder(id) }),
      );
      if (all.length === 0 || (chance(0.15) && state.below("top").length < 10))
        rows.push(rowOf({ name: pick(names), children: [] }));
      return chance(0.2) ? shuffled(rows) : rows;
    };
    const rows = rowsUnder("top");
    // A code that the file lacks so far gives a category its code, or else fetches the one that has it.
    const code = pick(
      lacking(
        codes,
        all.map((row) => row.code),
      ),
    );
    const uncoded = pick(all.filter((row) => !row.code));
    if (uncoded) uncoded.code = code;
    const stated = all.flatMap((row) => Object.keys(row.translations ?? {}));
    const used = state.fields.filter(({ key }) => all.some((row) => row.fields && key in row.fields));
    return {
      type: "import",
      rows,
      mirror,
      locales: [...new Set([...locales, ...stated])],
      fields: [...fields, ...used],
    };
  };
  const [tag, key] = [
    pick(lacking(tags, tagsOf(state))),
    pick(
      lacking(
        keys,
        state.fields.map((field) => field.key),
      ),
    ),
  ];
  return {
    import: () => file({}),
    mirror: () => file({ mirror: true }),
    "import a language": () => tag && file({ locales: [tag] }),
    "translate everything": () => tagsOf(state).length === 2 && file({ whole: true }),
    "import a field": () => key && file({ fields: [fieldOf(key, pick(["text", "number", "choice"]))] }),
    "import the tree's export": () => ({
      type: "reimport",
      format: pick(["json", "csv"]),
      mirror: chance(0.5),
    }),
  };
}
