import fc from "fast-check";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { spreadsheet } from "../../testing/spreadsheet";
import { load, nothing } from "../../testing/transfer";

const { db } = await testDatabase();
const names = [..."ABCDEF"];
const columns = ["parent", "name:de", "description", "visible"];

const change = fc.oneof(
  fc.tuple(fc.constant("parent"), fc.constantFrom("", ...names)),
  fc.tuple(fc.constantFrom("name:de", "description"), fc.constantFrom("", "One", "Two")),
  fc.tuple(fc.constant("visible"), fc.constantFrom("true", "false")),
);
const changes = fc.array(fc.tuple(fc.constantFrom(...names), change), { maxLength: 14, size: "max" });

/** The cells of each category, by its English name. */
async function stateOf(tree) {
  const rows = await tree.rows();
  const cellsOf = ({ parentId, texts, visible }) => ({
    parent: rows.find(({ id }) => id === parentId)?.name ?? "",
    "name:de": texts.de?.[0] ?? "",
    description: texts.en[2] ?? "",
    visible: String(visible),
  });
  return Object.fromEntries(rows.map((row) => [row.name, cellsOf(row)]));
}

function hasCycle(state) {
  const climb = (name, steps) => name !== "" && (steps === 0 || climb(state[name].parent, steps - 1));
  return names.some((name) => climb(name, names.length));
}

/** The state after each of the changes that leaves a tree. */
const after = (start, wanted) =>
  wanted.reduce((state, [name, [column, value]]) => {
    const next = { ...state, [name]: { ...state[name], [column]: value } };
    return hasCycle(next) ? state : next;
  }, start);

/** Brings the tree to a state by an ordinary import, which goes by codes. */
const become = (tree, state) =>
  load(
    tree,
    [
      `code,name,${columns.join()}`,
      ...names.map((name) => [name, name, ...columns.map((column) => state[name][column])].join()),
    ].join("\n"),
  );

test("each cell ends as the one who changed it left it, and as the tree has it if both did", async () => {
  await fc.assert(
    fc.asyncProperty(
      changes,
      changes,
      changes,
      fc.shuffledSubarray(names, { minLength: 4 }),
      async (...drawn) => {
        const [before, byColleague, inFile, listed] = drawn;
        const tree = await plant(db, names.join("\n"), { locales: ["en", "de"] });
        await become(tree, await stateOf(tree));
        const base = after(await stateOf(tree), before);
        await become(tree, base);
        const sheet = await spreadsheet(tree);
        const [theirs, mine] = [after(base, byColleague), after(base, inFile)];
        await become(tree, theirs);
        sheet.rows = listed.map((name) =>
          sheet.edit(name, { ...mine[name], parent_id: mine[name].parent && sheet.id(mine[name].parent) }),
        );

        const expected = structuredClone(theirs);
        let conflicts = 0;
        for (const [name, column] of listed.flatMap((name) => columns.map((column) => [name, column]))) {
          const [was, file, now] = [base, mine, theirs].map((state) => state[name][column]);
          if (now === was) expected[name] = { ...expected[name], [column]: file };
          else if (file !== was && file !== now) conflicts++;
        }
        if (hasCycle(expected)) {
          await expect(load(tree, sheet.text())).rejects.toMatchObject({ code: "cycle" });
          return;
        }

        const report = await load(tree, sheet.text());
        expect(report).toMatchObject({ created: 0, removed: 0, conflicts });
        expect(await stateOf(tree)).toEqual(expected);
        await tree.check();
        expect(await load(tree, sheet.text())).toMatchObject({ ...nothing, conflicts });
        if (report.applied) await tree.undo();
        expect(await stateOf(tree)).toEqual(theirs);
      },
    ),
    { seed: 6, numRuns: Number(process.env.RUNS ?? 25) },
  );
});
