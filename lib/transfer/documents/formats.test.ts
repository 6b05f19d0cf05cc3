import { describe, expect, test } from "vitest";
import { read } from "../testing/files";

const tree = "Food (Fruit (Apple), Nuts), Drinks";
/** id, parent, name */
const rows = [
  [1, null, "Food"],
  [2, 1, "Fruit"],
  [3, 2, "Apple"],
  [4, 1, "Nuts"],
  [5, null, "Drinks"],
];
const each = (write) => rows.map(([id, parent, name]) => write(id, parent, name)).join("\n");
const slugOf = (id) => rows[id - 1]?.[2].toLowerCase() ?? "";
const nested = (write, parent = null) =>
  rows
    .filter((row) => row[1] === parent)
    .map(([id, , name]) => write(id, name, nested(write, id)))
    .join("");

describe("XML", () => {
  test.each(
    Object.entries({
      "a WordPress export, with tags and posts": `<?xml version="1.0"?>
        <rss xmlns:wp="urn:wp"><channel><title>Blog</title>
        ${each((id, parent, name) => `<wp:category><wp:term_id>${id}</wp:term_id><wp:category_nicename>${slugOf(id)}</wp:category_nicename><wp:category_parent>${slugOf(parent)}</wp:category_parent><wp:cat_name><![CDATA[${name}]]></wp:cat_name></wp:category>`)}
        ${each((id) => `<wp:tag><wp:term_id>1${id}</wp:term_id><wp:tag_name>Tag ${id}</wp:tag_name></wp:tag>`)}
        ${each((id, parent) => `<item><title>Page ${id}</title><wp:post_id>${id}</wp:post_id><wp:post_parent>${parent ?? 0}</wp:post_parent><category domain="category" nicename="food">Food</category></item>`)}
        </channel></rss>`,
      "the terms of a WordPress shop": `<?xml version="1.0"?>
        <rss xmlns:wp="urn:wp"><channel><title>Shop</title>
        ${each((id, parent, name) => `<wp:term><wp:term_id>${id}</wp:term_id><wp:term_taxonomy>product_cat</wp:term_taxonomy><wp:term_slug>${slugOf(id)}</wp:term_slug><wp:term_parent>${slugOf(parent)}</wp:term_parent><wp:term_name>${name}</wp:term_name></wp:term>`)}
        <wp:term><wp:term_id>9</wp:term_id><wp:term_taxonomy>pa_color</wp:term_taxonomy><wp:term_slug>red</wp:term_slug><wp:term_name>Red</wp:term_name></wp:term>
        </channel></rss>`,
      "a feed with offers": `<?xml version="1.0"?><!DOCTYPE yml_catalog SYSTEM "shops.dtd">
        <yml_catalog date="2020-01-01"><shop><name>Shop</name><currencies><currency id="EUR" rate="1"/></currencies>
        <categories>${each((id, parent, name) => `<category id="${id}"${parent ? ` parentId="${parent}"` : ""}>${name}</category>`)}</categories>
        <offers>${each((id) => `<offer id="9${id}"><name>Thing ${id}</name><price>1</price><categoryId>${id}</categoryId></offer>`)}</offers>
        </shop></yml_catalog>`,
      "a BMEcat catalogue": `<?xml version="1.0"?><BMECAT version="1.2"><HEADER><CATALOG><LANGUAGE>eng</LANGUAGE></CATALOG></HEADER><T_NEW_CATALOG>
        <CATALOG_GROUP_SYSTEM><GROUP_SYSTEM_NAME>Groups</GROUP_SYSTEM_NAME>${each((id, parent, name) => `<CATALOG_STRUCTURE type="${parent ? "leaf" : "root"}"><GROUP_ID>${id}</GROUP_ID><GROUP_NAME>${name}</GROUP_NAME><PARENT_ID>${parent ?? 0}</PARENT_ID></CATALOG_STRUCTURE>`)}</CATALOG_GROUP_SYSTEM>
        ${each((id) => `<ARTICLE><SUPPLIER_AID>a${id}</SUPPLIER_AID><ARTICLE_DETAILS><DESCRIPTION_SHORT>Thing</DESCRIPTION_SHORT></ARTICLE_DETAILS></ARTICLE>`)}
        </T_NEW_CATALOG></BMECAT>`,
      "an outline": `<opml version="2.0"><head><title>Mine</title></head><body>${nested((_, name, inner) => `<outline text="${name}">${inner}</outline>`)}</body></opml>`,
      "roots that are their own parents": `<?xml version="1.0"?><GetCategoriesResponse><Ack>Success</Ack><CategoryArray>${each((id, parent, name) => `<Category><CategoryID>${id}</CategoryID><CategoryName>${name}</CategoryName><CategoryParentID>${parent ?? id}</CategoryParentID></Category>`)}</CategoryArray></GetCategoriesResponse>`,
      "children in a wrapper": `<categories>${nested((id, name, inner) => `<category><id>${id}</id><name>${name}</name><children>${inner}</children></category>`)}</categories>`,
      "wrappers and records in another language, beside goods": `<?xml version="1.0"?><Обмен><Классификатор><Ид>k</Ид><Наименование>Main</Наименование><Группы>${nested((id, name, inner) => `<Группа><Ид>${id}</Ид><Наименование>${name}</Наименование>${inner && `<Группы>${inner}</Группы>`}</Группа>`)}</Группы></Классификатор><Каталог><Товары>${each((id) => `<Товар><Ид>t${id}</Ид><Наименование>Thing ${id}</Наименование><Группы><Ид>${id}</Ид></Группы></Товар>`)}</Товары></Каталог></Обмен>`,
      "classes whose kinds are their ranks": `<?xml version="1.0"?><ClaML><Kinds><Kind name="chapter"/><Kind name="category"/></Kinds>${each((id, parent, name) => `<Class code="c${id}" kind="${parent ? "category" : "chapter"}">${parent ? `<SuperClass code="c${parent}"/>` : ""}<Rubric><Label>${name}</Label></Rubric></Class>`)}</ClaML>`,
      "the tables of a database": `<?xml version="1.0"?><dump><database name="shop">${each((id, parent, name) => `<table name="category"><column name="id">${id}</column><column name="name">${name}</column><column name="parent_id">${parent ?? "NULL"}</column></table><table name="product"><column name="id">${id}</column></table>`)}</database></dump>`,
      "a workbook of Excel 2003": `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="S"><Table><Row><Cell><Data>id</Data></Cell><Cell><Data>parent</Data></Cell><Cell><Data>name</Data></Cell></Row>${each((id, parent, name) => `<Row><Cell><Data>${id}</Data></Cell>${parent ? `<Cell><Data>${parent}</Data></Cell>` : ""}<Cell ss:Index="3"><Data>${name}</Data><Comment><Data>Seen</Data></Comment></Cell></Row>`)}</Table></Worksheet></Workbook>`,
      "another element for each level": `<?xml version="1.0"?><schema><segment code="10" text="Food"><family code="11" text="Fruit"><class code="12" text="Apple"/></family><family code="13" text="Nuts"/></segment><segment code="20" text="Drinks"/></schema>`,
      "fields that an attribute names": `<?xml version="1.0"?><django-objects>${each((id, parent, name) => `<object model="shop.category" pk="${id}"><field name="name">${name}</field><field name="parent">${parent ?? "<None/>"}</field></object>`)}</django-objects>`,
    }),
  )("%s", async (_, file) => expect((await read(file)).tree).toBe(tree));

  test("an only child is a child too", async () => {
    const file = `<all><c name="Food"><subcategory>Fruit</subcategory><subcategory>Nuts</subcategory></c><c name="Drinks"><subcategory>Tea</subcategory></c></all>`;
    expect((await read(file)).tree).toBe("Food (Fruit, Nuts), Drinks (Tea)");
  });

  test("a correction can make a level of plain elements", async () => {
    const file = `<all><department name="Food"><aisle name="Fruit"><shelf>Apple</shelf><shelf>Pear</shelf></aisle><aisle name="Nuts"><shelf>Cashew</shelf></aisle></department><department name="Toys"/></all>`;
    for (const role of ["nested", "children"])
      expect((await read(file, { column: [`shelf=${role}`] })).tree).toBe(
        "Food (Fruit (Apple, Pear), Nuts (Cashew)), Toys",
      );
  });

  test("an only category is not passed over for the posts", async () => {
    const posts = each((id) => `<item><title>Post ${id}</title><post_id>${id}</post_id></item>`);
    expect(
      (
        await read(
          `<rss><channel><category><term_id>1</term_id><cat_name>News</cat_name></category>${posts}</channel></rss>`,
        )
      ).tree,
    ).toBe("News");
  });

  test("an external entity is not fetched", async () => {
    const file = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY x SYSTEM "missing.txt">]><a><c name="Food"/><c><name>&x;</name></c></a>`;
    await expect(read(file)).rejects.toThrow('The entity "x" stands for another file');
  });

  test("entities can't expand beyond the limit of a file", async () => {
    const entities = Array.from(
      { length: 10 },
      (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`,
    ).join("");
    const file = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e0 "ha">${entities}]><a><c name="&e10;"/></a>`;
    await expect(read(file)).rejects.toMatchObject({ code: "too_large" });
  });

  test("a file that is cut off is refused with its line", async () => {
    await expect(read('<?xml version="1.0"?>\n<a>\n<c name="Food"/>\n<c name="Dri')).rejects.toThrow(
      /^Line 4: The XML is broken/,
    );
  });
});

describe("YAML", () => {
  const yaml = (file) => read(file, { filename: "categories.yml" });
  test.each(
    Object.entries({
      "records with children":
        "- name: Food\n  children:\n    - name: Fruit\n      children: [{ name: Apple }]\n    - name: Nuts\n- name: Drinks",
      "names alone": "- Food:\n    - Fruit:\n        - Apple\n    - Nuts\n- Drinks",
      "the menu of a site":
        "site_name: Shop\nnav:\n  - Food:\n      - Fruit:\n          - Apple: a.md\n      - Nuts: n.md\n  - Drinks: d.md",
      "names as keys": "Food:\n  Fruit:\n    Apple:\n  Nuts:\nDrinks:",
      "fixtures that refer to each other's labels": each(
        (id, parent, name) =>
          `${slugOf(id)}_:\n  name: ${name}${parent ? `\n  parent: ${slugOf(parent)}_` : ""}`,
      ),
      "fixtures of several models": `- model: auth.user\n  pk: 1\n  fields: { username: admin }\n${each((id, parent, name) => `- model: shop.category\n  pk: ${id}\n  fields: { name: ${name}, parent: ${parent} }\n- model: shop.product\n  pk: ${id}\n  fields: { name: Thing ${id}, category: ${id} }`)}`,
    }),
  )("%s", async (_, file) => expect((await yaml(file)).tree).toBe(tree));

  test("a value stays as it is written", async () => {
    const { contents } = await yaml("- { code: 007, name: No }\n- { code: 1e3, name: 1.10 }");
    expect(contents.map(({ code, texts }) => [code, texts.en.name])).toEqual([
      ["007", "No"],
      ["1e3", "1.10"],
    ]);
  });

  test("aliases can't expand beyond the limit of a file", async () => {
    const levels = Array.from(
      { length: 12 },
      (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}*a${i}]`,
    );
    await expect(yaml(`a0: &a0 ha\n${levels.join("\n")}`)).rejects.toMatchObject({ code: "too_large" });
  });
});

describe("JSON", () => {
  test("JSON:API", async () => {
    const data = rows.map(([id, parent, name]) => ({
      type: "taxon",
      id: String(id),
      attributes: { name },
      relationships: { parent: { data: parent && { type: "taxon", id: String(parent) } } },
    }));
    expect((await read(JSON.stringify({ data, links: { self: "/" } }))).tree).toBe(tree);
  });

  test("children in an envelope that may be empty", async () => {
    const record = ([id, , name]) => ({
      id,
      attributes: { name, children: { data: rows.filter((row) => row[1] === id).map(record) } },
    });
    expect((await read(JSON.stringify({ data: [rows[0], rows[4]].map(record) }))).tree).toBe(tree);
  });

  test("records by their codes, under a key that changes by level", async () => {
    const fruit = { title: "Fruit", groups: { 111: { title: "Apple" } } };
    const file = {
      A: { title: "Food", divisions: { 11: fruit, 12: { title: "Nuts" } } },
      B: { title: "Drinks" },
    };
    expect((await read(JSON.stringify(file))).tree).toBe(tree);
  });

  test("an unknown key that held children once does so in every record", async () => {
    const record = (n, ...c) => ({ i: n.length, n, c });
    const file = [record("Food", record("Fruit", record("Apricot"))), record("Drinks", record("Tea"))];
    expect((await read(JSON.stringify(file))).tree).toBe("Food (Fruit (Apricot)), Drinks (Tea)");
  });

  test("an only child without its list", async () => {
    const file = [
      { name: "Nuts", children: "Cashew" },
      { name: "Fruit", children: ["Apple", "Pear"] },
    ];
    expect((await read(JSON.stringify(file))).tree).toBe("Nuts (Cashew), Fruit (Apple, Pear)");
  });

  test("a list for each parent, under its id", async () => {
    const file = {};
    for (const [id, parent, name] of rows) (file[parent ?? 0] ??= []).push({ id, name });
    expect((await read(JSON.stringify(file))).tree).toBe(tree);
  });

  test("a list for each column", async () => {
    const [id, parent, name] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
    expect((await read(JSON.stringify({ id, parent, name }))).tree).toBe(tree);
    expect(
      (await read(JSON.stringify({ id: { ...id }, parent: { ...parent }, name: { ...name } }))).tree,
    ).toBe(tree);
  });

  test("fixtures with their texts in a second model", async () => {
    const file = rows.flatMap(([pk, parent, name]) => [
      { model: "shop.category", pk, fields: { parent } },
      { model: "shop.categorytranslation", pk: pk + 20, fields: { language_code: "en", name, master: pk } },
    ]);
    expect((await read(JSON.stringify(file))).tree).toBe(tree);
  });

  test("documents of a search index, which also mention their children", async () => {
    const record = ([id, parent_id, name]) => ({
      id,
      parent_id,
      name,
      children_data: rows.filter((row) => row[1] === id).map(record),
    });
    const lines = rows.map((row) => JSON.stringify({ _id: `d${row[0]}`, _source: record(row) }));
    expect(await read(lines.join("\n"))).toMatchObject({ tree, warnings: ['Columns not used: "_id"'] });
  });

  test("a correction can say which key holds the children, and which the names", async () => {
    const file = JSON.stringify([
      {
        name: "f",
        word: "Food",
        children: [{ name: "x", word: "Extra" }],
        tags: [{ name: "n", word: "Nuts" }],
      },
    ]);
    const column = ["children=ignore", "tags=nested", "word=name"];
    expect((await read(file, { column })).tree).toBe("Food (Nuts)");
  });

  test("a correction can take the parents from a key of nested records", async () => {
    const file = JSON.stringify([
      {
        id: 1,
        name: "Food",
        children: [
          { id: 2, name: "Tea", shelf: 3 },
          { id: 4, name: "Nuts" },
        ],
      },
      { id: 3, name: "Drinks" },
    ]);
    expect((await read(file, { column: ["shelf=parent"] })).tree).toBe("Food (Nuts), Drinks (Tea)");
  });
});

describe("JSON-LD", () => {
  const skos = "http://www.w3.org/2004/02/skos/core#";

  test("a context that is only linked to is not fetched", async () => {
    const graph = rows.map(([id, parent, name]) => ({
      id: `urn:c:${id}`,
      type: "Concept",
      prefLabel: { en: name },
      ...(parent && { broader: `urn:c:${parent}` }),
    }));
    expect(
      (await read(JSON.stringify({ "@context": "https://example.invalid/context", "@graph": graph }))).tree,
    ).toBe(tree);
  });

  test("of ancestors in two branches, the first is the parent", async () => {
    const concept = (id, prefLabel, ...above) => ({
      "@id": `urn:${id}`,
      "@type": "Concept",
      prefLabel,
      broaderTransitive: above.map((one) => `urn:${one}`),
    });
    const graph = [
      concept(1, "Food"),
      concept(2, "Drinks"),
      concept(3, "Tea", 2),
      concept(4, "Mint", 1, 2, 3),
      concept(5, "Green", 2, 3),
    ];
    const file = JSON.stringify({ "@context": { "@vocab": skos }, "@graph": graph });
    expect((await read(file)).tree).toBe("Food (Mint), Drinks (Tea (Green))");
  });

  test("an address that is used again with other labels is a second category", async () => {
    const concept = (id, name, below = []) => ({ "@id": `urn:c:${id}`, names: name, below });
    const context = { names: `${skos}prefLabel`, below: `${skos}narrower` };
    const graph = [
      concept(1, "Food", [concept(3, "Nuts")]),
      concept(2, "Tools", [concept(3, "Nuts and Bolts")]),
    ];
    const { tree, warnings } = await read(JSON.stringify({ "@context": context, "@graph": graph }));
    expect(tree).toBe("Food (Nuts), Tools (Nuts and Bolts)");
    expect(warnings).toEqual(['1: "urn:c:3" is used again with other labels, so this is a second category']);
  });
});
