import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { espalier, scratchFolder } from "./testing/espalier";

const { url } = await testDatabase();
const run = (...args) => espalier(args, { DATABASE_URL: url });

function file(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

const paths = "Food\nFood > Fruit\nDrinks\n";

// Each container loads libraries of its own, which only the built command shows to be bundled whole.
test.each(["json", "csv", "xlsx", "skos"])("a tree goes out and comes in again as %s", async (format) => {
  const [from, to] = [`from-${format}`, `to-${format}`];
  await run("import", file("shop.txt", paths), "--tree", from);
  const exported = file("exported", "");
  await run("export", "--tree", from, "--format", format, "--out", exported);
  const { stdout } = await run("import", exported, "--tree", to, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ created: 3, moved: 0, updated: 0, removed: 0, warnings: [] });
  expect((await run("export", "--tree", to, "--format", "paths")).stdout).toContain(paths);
});

test("RDF/XML in a legacy code page is read", async () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://www.w3.org/2004/02/skos/core#">
      <s:Concept rdf:about="urn:shop:1"><s:prefLabel>Café</s:prefLabel></s:Concept>
    </rdf:RDF>`;
  const { stdout } = await run(
    "import",
    file("a.rdf", Buffer.from(xml, "latin1")),
    "--tree",
    "x",
    "--dry-run",
  );
  expect(stdout).toContain("+ Café\n");
});

test("a refused import exits with 2, and leaves no tree", async () => {
  const loop = file("loop.csv", "id,parent,name\n1,2,Hen\n2,1,Egg");
  const { code, stdout, stderr } = await run("import", loop, "--tree", "loop");
  expect([code, stdout, stderr]).toEqual([2, "", expect.stringMatching(/^error: Line \d/m)]);
  expect((await run("tree", "list")).stdout).not.toContain("loop");
});

test.each([
  ["a.yml", "- name: Food\n  children:\n    - name: Café &amp; Tea"],
  ["a.xml", '<a><c name="Food"><c name="Café &amp; Tea"/></c></a>'],
  ["a.sql", "INSERT INTO c (id, parent, name) VALUES (1, 0, 'Food'), (2, 1, 'Café & Tea');"],
  [
    "a.jsonld",
    '{"@context":{"@vocab":"http://www.w3.org/2004/02/skos/core#"},"@id":"urn:1","prefLabel":"Food","narrower":{"@id":"urn:2","prefLabel":"Café & Tea"}}',
  ],
  ["a.xls", readFileSync("lib/transfer/testing/shop.xls")],
  ["a.ods", readFileSync("lib/transfer/testing/shop.ods")],
])("the built command reads %s", async (name, content) => {
  const { stdout } = await run("import", file(name, content), "--tree", "x", "--dry-run");
  expect(stdout).toContain("+ Food\n+   Café");
});

test("a doubted file is refused with small trees, whose flags import it and can be saved", async () => {
  const header = "id,name,aisle,shelf\n";
  const first = file("may.csv", `${header}1,Food,,\n2,Drinks,,\n3,Fruit,1,2\n4,Tea,2,1`);
  const refused = await run("import", first, "--tree", "doubt");
  expect(refused.code).toBe(2);
  const [, flags] = /\| Food\n +\|   Tea\n[^]*?\n +(--shape .*)/.exec(refused.stderr);

  const chosen = await run("import", first, "--tree", "doubt", ...flags.split(" "), "--save-reading");
  expect(chosen.stderr).toContain('note: Columns not used: "aisle"');
  const second = file(
    "june.csv",
    "shelf,aisle,name,id\n,,Food,1\n,,Drinks,2\n2,1,Fruit,3\n1,2,Tea,4\n1,2,Milk,5",
  );
  expect((await run("import", second, "--tree", "doubt", "--no-saved-reading")).code).toBe(2);
  expect((await run("import", second, "--tree", "doubt")).stderr).toContain("by a saved reading");
  expect((await run("export", "--tree", "doubt", "--format", "outline")).stdout).toBe(
    "Food\n\tTea\n\tMilk\nDrinks\n\tFruit\n",
  );
});

test("kinds of change can be left out", async () => {
  await run("import", file("a.csv", "code,parent,name\nf,,Food\nt,f,Tea"), "--tree", "kinds");
  const later = file("b.csv", "code,parent,name\nt,,Teas\nn,,Nuts");
  const counts = async (...flags) =>
    JSON.parse((await run("import", later, "--tree", "kinds", "--dry-run", "--json", ...flags)).stdout);
  expect(await counts("--texts-only")).toMatchObject({ created: 0, moved: 0, updated: 1 });
  expect(await counts("--mirror", "--skip", "new,removals")).toMatchObject({
    created: 0,
    moved: 1,
    removed: 0,
  });
});
