import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { limits } from "@/lib/model/limits";
import { xlsx } from "../export/xlsx";
import { read } from "../testing/files";

const cafe = "Café (Thé (Sencha), Crème, sucre)";
const table = 'id,name,parent\n1,Café,\n2,Thé,1\n3,Sencha,2\n4,"Crème, sucre",1\n';

describe("a table as people save it", () => {
  test.each(
    Object.entries({
      "with a byte-order mark": `\ufeff${table}`,
      "in UTF-16": iconv.encode(table, "utf-16le", { addBOM: true }),
      "in UTF-16 without a mark": iconv.encode(table, "utf-16be"),
      "in a Windows code page": iconv.encode(table, "windows-1252"),
      "in a Mac code page, with its line ends": iconv.encode(table.replaceAll("\n", "\r"), "macintosh"),
      "with accents apart": table.normalize("NFD"),
      "with mixed line ends": table.replace("\n", "\r\n"),
      "with semicolons": table.replace(/,(?! )/g, ";"),
      "with tabs": table.replace(/,(?! )/g, "\t"),
      "with a hint for Excel": `sep=;\n${table.replace(/,(?! )/g, ";")}`,
      "with a space after each comma": table.replace(/,(?! )/g, ", "),
      "with a title, comments and blank rows": `Menu, spring\n\n# checked, twice\n${table.replace("\n3", "\n,,\n\n3")}`,
      "with ragged rows": table.replace("1,Café,", "1,Café").replace("Thé,1", "Thé,1,,"),
      "with its header in capitals": table.replace("id,name,parent", "ID , NAME , Parent ID"),
      "in a code fence": `\`\`\`csv\n${table}\`\`\``,
    }),
  )("%s", async (_, file) => expect((await read(file)).tree).toBe(cafe));

  test("lines are counted through quoted line ends and blank rows", async () => {
    const file = 'id,name,parent,description\n1,Food,,"One\r\ntwo"\n\n2,Tea,9,';
    expect((await read(file)).warnings).toEqual([
      '5: The parent "9" is unknown, so this row is at the top level',
    ]);
  });

  test("an inch mark is no quote", async () => {
    expect((await read('id,name,parent\n1,TVs,\n2,55" screens,1\n3,65" screens,1')).tree).toBe(
      'TVs (55" screens, 65" screens)',
    );
  });
});

describe("code pages", () => {
  test.each([
    ["windows-1251", "Мебель > Столы"],
    ["windows-1250", "Żywność > Słodycze i przekąski"],
    ["shift_jis", "食品 > くだもの"],
    ["gb18030", "食品饮料 > 新鲜水果"],
    ["euc-kr", "식품 > 과일"],
  ])("%s is guessed, and the guess is shown", async (encoding, path) => {
    const file = await read(iconv.encode(path, encoding));
    expect(file).toMatchObject({ encoding, tree: `${path.replace(" > ", " (")})` });
    expect(file.warnings[0]).toContain(`was read as ${encoding}`);
  });

  test("a chosen encoding is used without a warning", async () => {
    const file = await read(iconv.encode("Còdi > Mòbil", "cp850"), { encoding: "cp850" });
    expect(file).toMatchObject({ tree: "Còdi (Mòbil)", warnings: [] });
  });
});

describe("JSON", () => {
  test.each(
    Object.entries({
      nested: '[{"name":"Food","children":[{"name":"Fruit","children":[{"name":"Apple"}]}]}]',
      "one root": '{"children":[{"children":[{"name":"Apple"}],"name":"Fruit"}],"name":"Food"}',
      "in wrappers":
        '{"ok":true,"data":{"categories":[{"title":"Food","subcategories":[{"title":"Fruit","subcategories":["Apple"]}]}]}}',
      "under other keys at each level":
        '[{"name":"Food","aisles":[{"name":"Fruit","shelves":[{"name":"Apple"}]}]}]',
      flat: '[{"id":9007199254740993,"name":"Food"},{"id":9007199254740992,"name":"Fruit","parent":{"id":9007199254740993}},{"id":3,"name":"Apple","parent":{"id":9007199254740992}}]',
      "keyed by id": '{"7":{"name":"Food"},"2":{"name":"Fruit","parent":7},"3":{"name":"Apple","parent":2}}',
      "with ids of children":
        '[{"id":"a","name":"Apple","children":[]},{"id":"f","name":"Food","children":["r"]},{"id":"r","name":"Fruit","children":["a"]}]',
      "with names as keys": '{"Food":{"Fruit":["Apple"]}}',
      "of paths": '["Food","Food > Fruit > Apple"]',
      "of paths by id": '{"1":"Food","2":"Food > Fruit","3":"Food > Fruit > Apple"}',
      "of rows": '[["id","name","parent"],[1,"Food",null],[2,"Fruit",1],[3,"Apple",2]]',
      "a record a line":
        '{"id":1,"name":"Food"}\n{"id":2,"name":"Fruit","parent":1}\n{"id":3,"name":"Apple","parent":2}\n',
      "with comments and trailing commas":
        '// ours\n[{"name":"Food","children":[{"name":"Fruit","children":[{"name":"Apple"},]}]},]',
      "with names by language":
        '[{"name":{"en":"Food","de":"Essen"},"children":[{"name":{"en":"Fruit"},"children":[{"name":{"en":"Apple"}}]}]}]',
    }),
  )("%s", async (_, file) => expect((await read(file)).tree).toBe("Food (Fruit (Apple))"));
});

describe("SKOS", () => {
  const namespaces =
    'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="http://www.w3.org/2004/02/skos/core#"';

  test("Turtle gives places, codes and languages", async () => {
    const { tree, contents, locales } = await read(`
      @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
      @prefix : <http://example.com/> .
      :scheme a skos:ConceptScheme ; skos:prefLabel "Shop" .
      :apple skos:prefLabel "Apple"@en ; skos:broader :fruit .
      :food a skos:Concept ; skos:prefLabel "Essen"@de, "Food"@en ; skos:notation "F" ; skos:narrower :fruit .
      :fruit skos:prefLabel "Fruit"@en .`);
    expect({ tree, locales }).toEqual({ tree: "Food (Fruit (Apple))", locales: ["en", "de"] });
    expect(contents.map(({ code }) => code)).toEqual([
      "F",
      "http://example.com/fruit",
      "http://example.com/apple",
    ]);
  });

  test("a scheme is no category, and other kinds of broader give places too", async () => {
    const { tree } = await read(`
      @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
      @prefix iso: <http://purl.org/iso25964/skos-thes#> .
      <s> a skos:ConceptScheme ; skos:prefLabel "Shop" ; skos:narrower <f> .
      <f> skos:prefLabel "Food" .
      <r> skos:prefLabel "Fruit" ; skos:broaderTransitive <f> .
      <a> skos:prefLabel "Apple" ; skos:broaderTransitive <f>, <r> .
      <n> skos:prefLabel "Nuts" ; iso:broaderGeneric <f> .`);
    expect(tree).toBe("Food (Fruit (Apple), Nuts)");
  });

  test("RDF/XML may nest concepts, and entities", async () => {
    const { tree, contents } = await read(`
      <?xml version="1.0"?>
      <!DOCTYPE rdf:RDF [<!ENTITY site "http://example.com"><!ENTITY c "&site;/c/">]>
      <rdf:RDF ${namespaces}>
        <skos:Concept rdf:about="&c;1"><skos:prefLabel>Food &amp; drink</skos:prefLabel>
          <skos:narrower><skos:Concept rdf:about="&c;2"><skos:prefLabel>Tea</skos:prefLabel></skos:Concept></skos:narrower>
        </skos:Concept>
      </rdf:RDF>`);
    expect(tree).toBe("Food & drink (Tea)");
    expect(contents[1].code).toBe("http://example.com/c/2");
  });

  test("XML that is cut short is refused", async () => {
    const file = `<rdf:RDF ${namespaces}>\n<skos:Concept rdf:about="#1"><skos:prefLabel>Food</skos:prefLabel></skos:Concept>`;
    await expect(read(file)).rejects.toThrow(
      "Line 2: The XML is broken: it ends before all its tags are closed",
    );
    await expect(read(`${file}\n<a b></rdf:RDF>`)).rejects.toThrow("Line 3: The XML is broken");
  });

  test("entities may not expand beyond the limit", async () => {
    const entities = Array.from(
      { length: 10 },
      (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`,
    ).join("");
    const file = `<!DOCTYPE x [<!ENTITY e0 "lol">${entities}]><rdf:RDF ${namespaces}>&e10;</rdf:RDF>`;
    await expect(read(file)).rejects.toThrow(
      "larger than the limit of 200 MB once its entities are expanded",
    );
  });
});

describe("xlsx", () => {
  test("a table below a title is found, and numbers are ids", async () => {
    const chunks = [];
    const rows = [[], [null, "id", "name", "parent"], [null, 1, "Food"], [null, 2, "=1+1", 1]];
    for await (const chunk of xlsx({ titles: ["Our shop", "", "", ""], size: 4, pages: [rows] }))
      chunks.push(chunk);
    expect(await read(Buffer.concat(chunks))).toMatchObject({ tree: "Food (=1+1)", headerLine: 3 });
  });

  test("an archive may not unzip beyond the limit", async () => {
    const archive = Buffer.from(zipSync({ "xl/a.xml": strToU8("x") }));
    archive.writeUInt32LE(limits.fileBytes + 1, 22);
    await expect(read(archive)).rejects.toThrow("larger than the limit of 200 MB once it is unzipped");
  });
});

test.each([
  ["nothing", " \n", "The file is empty"],
  ["only a header", "id,name,parent\n", "The file has no categories"],
  ["a quote that never closes", 'id,name,parent\n1,"Food,\n2,Tea,', "Line 2: A quote opens here"],
  [
    "a quote that swallows rows",
    'id,name,parent\n1,"Food,\n2,Tea,\n3,"Nuts",1',
    "Line 2: A quote opens here",
  ],
  ["broken JSON", '[\n{"name":"Food"}\n{"name":"Tea"}]', 'Line 3: The JSON is broken at "{": comma expected'],
  ["JSON nested without end", "[".repeat(100_000), "Line 1: A tree can have at most 100 levels"],
  ["broken Turtle", "@prefix a: <http://a/> .\na:b a:c .", "Line 2: The Turtle is broken"],
  ["a stray byte", Buffer.concat([Buffer.from("Thé > Crème > Café\nCaf"), Buffer.of(0xe9)]), "Line 2:"],
  ["a damaged workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), "not an .xls workbook, or it is damaged"],
  ["another archive", zipSync({ "a.txt": strToU8("Food") }), "not an xlsx workbook"],
  [
    "a picture",
    Buffer.from("89504e470d0a1a0a0000000d4948445200000001000000010806", "hex"),
    "not a text file",
  ],
  ["a web page", "<!doctype html><ul><li>Food</li></ul>", "HTML and program code"],
  ["too many bytes", Buffer.allocUnsafe(limits.fileBytes + 1), "larger than the limit of 200 MB"],
])("%s is refused with the cause", (_, file, message) => expect(read(file)).rejects.toThrow(message));
