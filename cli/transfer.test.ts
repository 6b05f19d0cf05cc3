import { writeFileSync } from "node:fs";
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
