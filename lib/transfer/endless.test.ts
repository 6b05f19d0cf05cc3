import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { xlsx } from "./export/xlsx";
import { read } from "./testing/files";

const huge = "x".repeat(6_000_000);
const rdf = `<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://www.w3.org/2004/02/skos/core#">`;
const concept = (n, label) => `<s:Concept rdf:about="c${n}"><s:prefLabel>${label}</s:prefLabel></s:Concept>`;

test.for([
  ["one line", () => huge, "Line 1: A line can have at most 100,000 characters"],
  ["a line of Markdown", () => `# A\n## B\n- ${huge}`, "Line 3: A line can"],
  ["a cell", () => `id,name\n1,A\n2,${huge}`, "Line 3: A value can have at most 5,000,000 characters"],
  ["a quote", () => `id,name\n1,"${"x\n".repeat(3_000_000)}`, "Line 2: A value can"],
  [
    "columns",
    () => `id,name\n1,"A\nB"${",".repeat(1_000_000)}`,
    "Line 2: A row can have at most 16,384 columns",
  ],
  ["a JSON string", () => `[\n{"name":"${'\\"'.repeat(3_000_000)}"}]`, "Line 2: A value can"],
  ["a JSON row", () => `[["id","name"],[${"1,".repeat(20_000)}1]]`, "A row can"],
  ["XML text", () => `${rdf}${concept(1, huge)}</rdf:RDF>`, "Line 2: A statement can"],
  ["XML tags", () => rdf + "<s:Concept><s:narrower>".repeat(1_000), "at most 100 levels"],
  ["a Turtle string", () => `@prefix s: <s#> .\n<a> s:label "${huge}" .`, "A statement can"],
  ["indentation", () => `A\n${" ".repeat(1_000_000)}B`, "Line 2: There are 50,000 spaces"],
  ["line ends", () => `A${"\r".repeat(26_000_000)}B`, "at most 25,000,000 lines"],
])("%s without end is refused, with the cause", async ([, file, cause]) => {
  await expect(read(file())).rejects.toMatchObject({
    code: "too_large",
    message: expect.stringContaining(cause),
  });
});

async function workbook(name, edit = (sheet) => sheet) {
  const chunks = [];
  for await (const chunk of xlsx({ titles: ["name"], size: 1, pages: [[[name]]] })) chunks.push(chunk);
  const parts = unzipSync(Buffer.concat(chunks));
  const sheet = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [sheet]: strToU8(edit(Buffer.from(parts[sheet]).toString())) });
}

test("so are a workbook with such a cell, and one with a value in its far corner", async () => {
  await expect(read(await workbook(huge))).rejects.toThrow("A cell can have at most 1,000,000");
  const far = await workbook("Tea", (sheet) =>
    sheet.replace('r="2"', 'r="1048576"').replace('r="A2"', 'r="XFD1048576"'),
  );
  await expect(read(far)).rejects.toThrow("as far as row 1,048,576 and column 16,384");
});

test("long lines of sound files are read", async () => {
  const names = Array.from({ length: 3_000 }, (_, n) => `Größe ${n} 🍵`);
  const files = [
    JSON.stringify(names.map((name) => ({ name, description: "x".repeat(40) }))),
    `${rdf}${names.map((name, n) => concept(n, name)).join("")}</rdf:RDF>`,
    `@prefix s: <http://www.w3.org/2004/02/skos/core#> . ${names.map((name, n) => `<c${n}> a s:Concept; s:prefLabel "${name}" .`).join(" ")}`,
  ];
  for (const file of files) expect((await read(file)).tree).toBe(names.join(", "));
  expect((await read(`id,name,picture,parent\n1,5" nails,${"x".repeat(1_000_000)}\n2,Tea,`)).tree).toBe(
    '5" nails, Tea',
  );
});
