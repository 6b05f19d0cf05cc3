import { describe, expect, test } from "vitest";
import { read } from "../testing/files";

const shop = "Food (Fruit (Apple, Pear), Nuts), Drinks";
const paths = [
  "Food",
  "Food > Fruit",
  "Food > Fruit > Apple",
  "Food > Fruit > Pear",
  "Food > Nuts",
  "Drinks",
];
const lines = (each) => paths.map(each).join("\n");
/** A bar stands for a line end. */
const rows = (text) => text.replaceAll(" | ", "\n");

describe("one tree, however a file tells it", () => {
  test.each(
    Object.entries({
      paths: lines((path) => path),
      "paths of leaves only": rows("Food > Fruit > Apple | Food > Fruit > Pear | Food > Nuts | Drinks"),
      "paths with ids in front": lines((path, i) => `${i + 7} - ${path}`),
      "paths with addresses in front": lines((path, i) => `urn://c/${i}    : ${path}`),
      "paths after a tab": lines((path, i) => `${i + 7}\t${path}`),
      "paths with slashes": lines((path) => `/${path.replaceAll(" > ", "/")}`),
      "paths with backslashes": lines((path) => path.replaceAll(" > ", "\\")),
      "paths with arrows": lines((path) => path.replaceAll(" > ", "->")),
      "paths with bars": lines((path) => path.replaceAll(" > ", " | ")),
      "paths under a title": `Our shop\n\n${lines((path) => path)}`,
      "paths under a header": `Category\n${lines((path) => path)}`,
      "a path column": `id,Category\n${lines((path, i) => `${i + 1},${path}`)}`,
      "a path column beside a name": `name,path\n${lines((path) => `${path.split(" > ").at(-1)},${path}`)}`,
      "paths of slugs beside a name": `title,path\n${lines((path) => `${path.split(" > ").at(-1)},${path.toLowerCase().replaceAll(" > ", "/")}`)}`,
      "the parent's path beside a name": rows(
        "name,path | Food, | Fruit,Food | Apple,Food/Fruit | Pear,Food/Fruit | Nuts,Food | Drinks,",
      ),
      "parents by id": rows(
        "id,name,parent_id | 1,Food,0 | 2,Fruit,1 | 3,Apple,2 | 4,Pear,2 | 5,Nuts,1 | 6,Drinks,NULL",
      ),
      "parents by id, without a header": rows(
        "1,,Food | 2,1,Fruit | 3,2,Apple | 4,2,Pear | 5,1,Nuts | 6,,Drinks",
      ),
      "parents by id, under foreign titles": rows(
        "Tunnus;Nimi;Ylempi | 1;Food; | 2;Fruit;1 | 3;Apple;2 | 4;Pear;2 | 5;Nuts;1 | 6;Drinks;",
      ),
      "parents by id, with decimal points": rows(
        "catID,catName,parentCatID | 1,Food, | 2,Fruit,1.0 | 3,Apple,2.0 | 4,Pear,2.0 | 5,Nuts,1.0 | 6,Drinks,",
      ),
      "children before parents": rows(
        "id,name,parent | 3,Apple,2 | 4,Pear,2 | 2,Fruit,1 | 5,Nuts,1 | 1,Food, | 6,Drinks,",
      ),
      "parents by code, in another case": rows(
        "CODE;PARENT;LABEL | f;;Food | fr;F;Fruit | a;fr;Apple | p;FR;Pear | n;f;Nuts | d;;Drinks",
      ),
      "parents by slug": rows(
        "name,slug,parent | Food,f, | Fruit,fr,f | Apple,a,fr | Pear,p,fr | Nuts,n,f | Drinks,d,",
      ),
      "parents by name": rows(
        "Category,Parent Category | Food, | Fruit,Food | Apple,Fruit | Pear,Fruit | Nuts,Food | Drinks,",
      ),
      "parents by name, without a header": rows(
        "Food, | Fruit,Food | Apple,Fruit | Pear,Fruit | Nuts,Food | Drinks,",
      ),
      "parents by path": rows(
        "name,parent | Apple,Food > Fruit | Pear,Food > Fruit | Food, | Fruit,Food | Nuts,Food | Drinks,",
      ),
      "pairs of parent and child": rows(
        "parent,child | Food,Fruit | Fruit,Apple | Fruit,Pear | Food,Nuts | ,Drinks",
      ),
      "a position column": rows(
        "id,name,parent,sort_order | 6,Drinks,,2 | 1,Food,,1 | 5,Nuts,1,20 | 2,Fruit,1,3 | 4,Pear,2,2 | 3,Apple,2,1",
      ),
      "ancestry without the row itself": rows(
        "id,name,ancestry | 1,Food, | 2,Fruit,1 | 3,Apple,1/2 | 4,Pear,1/2 | 5,Nuts,1 | 6,Drinks,",
      ),
      "ancestry with the row itself": rows(
        "id,name,path | 1,Food,/1/ | 2,Fruit,/1/2/ | 3,Apple,/1/2/3/ | 4,Pear,/1/2/4/ | 5,Nuts,/1/5/ | 6,Drinks,/6/",
      ),
      "level columns": rows(
        "Level 1,Level 2,Level 3 | Food,Fruit,Apple | Food,Fruit,Pear | Food,Nuts | Drinks",
      ),
      "level columns, right to left": rows(
        "L3,L2,L1 | Apple,Fruit,Food | Pear,Fruit,Food | ,Nuts,Food | ,,Drinks",
      ),
      "level columns by name": rows(
        "Category,Sub-category,Sub-sub-category | Food,Fruit,Apple | Food,Fruit,Pear | Food,Nuts, | Drinks,,",
      ),
      "level columns with their codes": rows(
        "Category ID,Category Name,Subcategory ID,Subcategory Name,Sub Subcategory Name | 1,Food,2,Fruit,Apple | 1,Food,2,Fruit,Pear | 1,Food,3,Nuts, | 4,Drinks,,,",
      ),
      "level columns without a header": rows(
        "Food | Food,Fruit | Food,Fruit,Apple | Food,Fruit,Pear | Food,Nuts | Drinks",
      ),
      "level columns under unknown titles": rows(
        "Realm,Family,Kind | Food,Fruit,Apple | Food,Fruit,Pear | Food,Nuts, | Drinks,,",
      ),
      "merged cells": rows("Tier 1,Tier 2,Tier 3 | Food,Fruit,Apple | ,,Pear | ,Nuts, | Drinks,,"),
      "a staircase": rows("Food,, | ,Fruit, | ,,Apple | ,,Pear | ,Nuts, | Drinks,,"),
      "a depth column": rows("level,name | 1,Food | 2,Fruit | 3,Apple | 3,Pear | 2,Nuts | 1,Drinks"),
      bounds: rows("name,lft,rgt | Drinks,11,12 | Apple,3,4 | Food,1,10 | Nuts,8,9 | Pear,5,6 | Fruit,2,7"),
      "bounds without a header": rows(
        "1,Food,1,10 | 2,Fruit,2,7 | 3,Apple,3,4 | 4,Pear,5,6 | 5,Nuts,8,9 | 6,Drinks,11,12",
      ),
      "bounds for each tree": rows(
        "name,tree_id,lft,rght | Drinks,2,1,2 | Food,1,1,10 | Fruit,1,2,7 | Apple,1,3,4 | Pear,1,5,6 | Nuts,1,8,9",
      ),
      "codes that extend": rows(
        "code,title | 11,Food | 111,Fruit | 1111,Apple | 1112,Pear | 112,Nuts | 21,Drinks",
      ),
      "codes with dots": rows(
        "code,name | 1,Food | 1.1,Fruit | 1.1.1,Apple | 1.1.12,Pear | 1.12,Nuts | 2,Drinks",
      ),
      "codes padded with zeros": rows(
        "code,name | 100000,Food | 101000,Fruit | 101010,Apple | 101020,Pear | 102000,Nuts | 200000,Drinks",
      ),
      "indentation by spaces": rows("Food |    Fruit |       Apple |       Pear |    Nuts | Drinks"),
      "indentation by tabs": "Food\n\tFruit\n\t\tApple\n\t\tPear\n\tNuts\nDrinks",
      "indentation within a column": rows(
        "id,name | 1,Food | 2,  Fruit | 3,    Apple | 4,    Pear | 5,  Nuts | 6,Drinks",
      ),
      "indentation by dashes": rows("Food | - Fruit | -- Apple | -- Pear | - Nuts | Drinks"),
      "indentation by quote marks": rows("Food | > Fruit | >> Apple | > > Pear | > Nuts | Drinks"),
      "indentation after colons": rows("Food: |   Fruit: |     Apple |     Pear |   Nuts | Drinks"),
      "indentation with ids": rows(
        "1 - Food |   2 - Fruit |     3 - Apple |     4 - Pear |   5 - Nuts | 6 - Drinks",
      ),
      "paths after a number": lines((path, i) => `${i + 1} ${path}`),
      "paths from a page's source": lines((path) => path.replaceAll(">", "&gt;")),
      "codes with letters in front": rows(
        "C1 Food | C1-1 Fruit | C1-1-1 Apple | C1-1-2 Pear | C1-2 Nuts | C2 Drinks",
      ),
      "headings above plain lines": rows("## Food | ### Fruit | Apple | Pear | ### Nuts | ## Drinks"),
      "a drawn tree": "Food\n├── Fruit\n│   ├── Apple\n│   └── Pear\n└── Nuts\nDrinks",
      "a Markdown list": "* Food\n  1. **Fruit**\n     - [Apple](/apple)\n     - Pear\n  2. Nuts\n* Drinks",
      "Markdown headings": "# Shop\n\n## Food\n### Fruit\n- Apple\n- Pear\n### Nuts\n## Drinks",
      "a Markdown table":
        "| id | name | parent |\n|---|---|---|\n|1|Food||\n|2|Fruit|1|\n|3|Apple|2|\n|4|Pear|2|\n|5|Nuts|1|\n|6|Drinks||",
    }),
  )("%s", async (_, file) => expect((await read(file)).tree).toBe(shop));
});

describe("rows that could be misread", () => {
  test("a name under two parents is two categories", async () => {
    expect((await read("Men > Citrus\nWomen > Citrus")).tree).toBe("Men (Citrus), Women (Citrus)");
  });

  test("siblings of one name with different ids are different categories", async () => {
    const { tree } = await read(
      rows("1 - Food | 2 - Food > Other | 3 - Food > Other | 4 - Food > Other > Salt"),
    );
    expect(tree).toBe("Food (Other, Other (Salt))");
  });

  test("commas, slashes and comparisons stay in the names of a path", async () => {
    const { contents } = await read(
      rows("Food, Drink > Salt/Pepper | Food, Drink > Kegs >5 l | Food, Drink > A \\> B"),
    );
    expect(contents.map(({ texts }) => texts.en.name)).toEqual([
      "Food, Drink",
      "Salt/Pepper",
      "Kegs >5 l",
      "A > B",
    ]);
  });

  test("headings that could be comments get a warning", async () => {
    const { tree, warnings } = await read(rows("# Food | Nuts | # Drinks | Tea"));
    expect(tree).toBe("Food (Nuts), Drinks (Tea)");
    expect(warnings).toEqual([expect.stringContaining("If they are comments")]);
  });

  test("what only looks like a code stays in the name", async () => {
    expect((await read(rows("A3 Paper | A4 Paper | B5 Pads"))).tree).toBe("A3 Paper, A4 Paper, B5 Pads");
    expect((await read(rows("2020 Cars > Vans | 2021 Cars > Vans"))).tree).toBe(
      "2020 Cars (Vans), 2021 Cars (Vans)",
    );
  });

  test("a parent column beats level columns, which are named as not used", async () => {
    const { tree, warnings } = await read(
      rows("id,parent,name,Tier 1,Tier 2 | 1,,Food,Food, | 2,1,Tea,Drinks,Tea"),
    );
    expect(tree).toBe("Food (Tea)");
    expect(warnings).toEqual(['Columns not used: "Tier 1", "Tier 2"']);
  });

  test("an unknown parent, a row's own id and a second parent each get a warning", async () => {
    const { tree, warnings } = await read(rows('id,name,parent | 1,Food,1 | 2,Tea,9 | 3,Nuts,"1,2" | 4,,1'));
    expect(tree).toBe("Food (Nuts, 4), Tea");
    expect(warnings).toEqual([
      '2: "Food" is its own parent, so it is at the top level',
      '3: The parent "9" is unknown, so this row is at the top level',
      '4: "Nuts" has several parents. The first was used',
      '5: This category has no name, so it is called "4"',
    ]);
  });

  test("serial numbers are no hierarchy, and a flat list says that it is one", async () => {
    const ids = Array.from({ length: 25 }, (_, i) => i + 1);
    const { tree, warnings } = await read(`id,name\n${ids.map((id) => `${id},Shelf ${id}`).join("\n")}`);
    expect(tree).not.toContain("(");
    expect(warnings).toEqual(["The file shows no hierarchy, so 25 categories will be at the top level"]);
  });

  test("a parent's name that two rows have is settled by tree order", async () => {
    const { tree } = await read(
      rows("name,parent | Men, | Tops,Men | Tees,Tops | Women, | Tops,Women | Bras,Tops"),
    );
    expect(tree).toBe("Men (Tops (Tees)), Women (Tops (Bras))");
  });

  test("columns can be corrected by title or by number", async () => {
    const file = rows("a,b,c | x,Food,none | y,Nuts,x");
    expect((await read(file, { column: ["A=code", "2=name", "c=parent"], headerLine: 1 })).tree).toBe(
      "Food (Nuts)",
    );
    await expect(read(file, { column: ["9=name"] })).rejects.toThrow('There is no column "9"');
    await expect(read(file, { column: ["1=nmae"] })).rejects.toThrow('"nmae" is not a role');
  });
});

test.each([
  [
    "a cycle",
    "id,name,parent | 1,Top, | 2,Food,3 | 3,Fruit,2",
    'Line 3: These categories form a cycle: "Food" is under "Fruit" is under "Food"',
  ],
  [
    "one id for two rows",
    "id,name,parent | 1,Food, | 1,Tea,",
    'Line 3: The id "1" is used for "Tea" and for "Food" on line 2',
  ],
  [
    "one id for two paths",
    "1 - Food | 2 - Food > Tea | 2 - Food > Nuts",
    'Line 3: The id "2" is used for "Nuts" and for "Tea"',
  ],
  [
    "bounds that overlap",
    "name,lft,rgt | Food,1,4 | Tea,3,6",
    "Line 3: The bounds 3–6 overlap 1–4 on line 2",
  ],
  ["a skipped level", "depth,name | 0,Food | 2,Apple", 'Line 3: "Apple" is over one level below'],
  [
    "rows sorted by level",
    "level,name | 1,Food | 1,Drinks | 2,Nuts | 2,Tea | 2,Fruit",
    "Line 4: The rows are sorted by level",
  ],
  [
    "an unclear parent",
    "name,parent | Men, | Women, | Tops,Men | Tops,Women | Tees,Tops",
    'Line 6: The parent of "Tees" is unclear',
  ],
  [
    "an unclear hierarchy",
    "id,name,grp | 1,Food,70 | 2,Tea,71",
    'Line 2: The hierarchy is unclear: it was not found in "grp"',
  ],
  [
    "a separator without quotes",
    "id,name,parent | 1,Food, | 2,Salt, pepper,1 | 3,Tea,",
    "Line 3: This row has 4 values, but the header has 3",
  ],
  [
    "a name that is too long",
    `Food | Food > ${"x".repeat(256)}`,
    "Line 2: A name can have at most 255 characters",
  ],
  ["a path that is too deep", `a${" > a".repeat(100)}`, "Line 1: A tree can have at most 100 levels"],
  [
    "a chain that is too deep",
    `id,name,parent | ${Array.from({ length: 101 }, (_, i) => `${i + 1},A,${i}`).join("\n")}`,
    "Line 102: A tree can have at most 100 levels",
  ],
])("%s is refused with its line", (_, file, message) => expect(read(rows(file))).rejects.toThrow(message));

test("the limits themselves are allowed", async () => {
  expect((await read(`${"🌳".repeat(255)}${" > a".repeat(99)}`)).contents).toHaveLength(100);
});
