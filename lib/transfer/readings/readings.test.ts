import { describe, expect, test } from "vitest";
import { Warnings } from "../problems";
import { readFile } from "../read";
import { read } from "../testing/files";

/** A bar stands for a line end. */
const lines = (text) => text.replaceAll(" | ", "\n");
const table = (text, options) => read(lines(text), options);
const tree = "Food (Fruit (Apple), Nuts), Drinks";

test.each(
  Object.entries({
    "a title that only ends in name":
      "key,parent_key,name.en_US,layout_name | f,,Food,Wide | r,f,Fruit,Wide | a,r,Apple,Wide | n,f,Nuts,Thin | d,,Drinks,Wide",
    "a language that nobody knows":
      "id,parent,Name (qq),Name (en) | 1,,Mad,Food | 2,1,Frugt,Fruit | 3,2,Æble,Apple | 4,1,Nødder,Nuts | 5,,Drikke,Drinks",
    "a name column of keys":
      "id,parent,name,label | 1,,c_1,Food | 2,1,c_2,Fruit | 3,2,c_3,Apple | 4,1,c_4,Nuts | 5,,c_5,Drinks",
    "a path column of ids":
      "name,path | Food,1/7 | Food/Fruit,1/7/8 | Food/Fruit/Apple,1/7/8/9 | Food/Nuts,1/7/10 | Drinks,1/11",
    "a flag called root category":
      "Name,Parent category,Root category | Food,Home,0 | Fruit,Food,0 | Apple,Fruit,0 | Nuts,Food,0 | Drinks,Home,0",
    "parents that name a second id":
      "id,external,parent_id,name | 1,x7,,Food | 2,x8,x7,Fruit | 3,x9,x8,Apple | 4,y1,x7,Nuts | 5,y2,,Drinks",
    "codes with a prefix":
      "QCode,L1/Code,L2/Code,L3/Code,Name (en) | t:1,t:1,,,Food | t:7,,t:7,,Fruit | t:3,,,t:3,Apple | t:9,,t:9,,Nuts | t:2,t:2,,,Drinks",
    "codes in a staircase":
      "Section,Division,Group,Activity | A,,,Food | ,01,,Fruit | ,,01.1,Apple | ,02,,Nuts | B,,,Drinks",
    "codes that each level counts":
      "a,b,c,name | 1,0,0,Food | 1,1,0,Fruit | 1,1,1,Apple | 1,2,0,Nuts | 2,0,0,Drinks",
    "a materialised path, sorted by depth":
      "id,path,depth,name | 1,0001,1,Food | 2,0002,1,Drinks | 3,00010001,2,Fruit | 4,00010002,2,Nuts | 5,000100010001,3,Apple",
    "codes with a check digit":
      "code,name | 03000000-1,Food | 03100000-2,Fruit | 03110000-5,Apple | 03200000-3,Nuts | 09000000-3,Drinks",
    "codes with full stops": "Food;A01 | Fruit;A01.236 | Apple;A01.236.500 | Nuts;A01.300 | Drinks;A02",
    "titles that are only languages":
      "id,parent,de,en | 1,,Essen,Food | 2,1,Obst,Fruit | 3,2,Apfel,Apple | 4,1,Nüsse,Nuts | 5,,Getränke,Drinks",
    "references with a prefix":
      "id,name,parent | f,Food, | r,Fruit,@f | a,Apple,shop.r | n,Nuts,@f | d,Drinks,",
    "addresses beside the names":
      "name,url | Food,https://x.example/c/f/ | Fruit,https://x.example/c/f/r/ | Apple,https://x.example/c/f/r/a/ | Nuts,https://x.example/c/f/n/ | Drinks,https://x.example/c/d/",
    "links that repeat":
      "Food,Fruit,Apple,https://x.example/1 | Food,Nuts,,https://x.example/1 | Drinks,,,https://x.example/2 | Food,Fruit,,https://x.example/3",
    "a row of totals":
      "id,parent,name,products | 1,,Food,3 | 2,1,Fruit,4 | 3,2,Apple,5 | 4,1,Nuts,1 | 5,,Drinks,2 | ,,Total,15",
    "the summary of tree":
      ". | ├── Food | │   ├── Fruit | │   │   └── Apple | │   └── Nuts | └── Drinks |  | 5 directories, 0 files",
  }),
)("%s does not mislead", async (_, file) => expect((await table(file)).tree).toBe(tree));

test("a column may name the rank of each row", async () => {
  const rows =
    "Sector,Food | Group,Fruit | Class,Apple | Class,Pear | Group,Nuts | Sector,Drinks | Group,Tea";
  expect((await table(`type,name | ${rows}`)).tree).toBe("Food (Fruit (Apple, Pear), Nuts), Drinks (Tea)");
});

test("the same names in other wordings are no levels, and numbered blank rows are no categories", async () => {
  const divisions = Array.from(
    { length: 40 },
    (_, i) => `${i},${i + 10},Trade ${i},Short ${i} | ${i},,, | ${i},${i + 10}.1,Trade ${i},Short ${i}`,
  );
  const { tree, shape } = await table(
    `line,Code,Wording,Brief wording | 0,SECTION A,All,All | ${divisions.join(" | ")}`,
  );
  expect(shape).toBe("codes");
  expect(tree).toMatch(/^All \(Trade 0 \(Trade 0\), Trade 1 \(Trade 1\), /);
});

test("the folders of images are no categories", async () => {
  await expect(table("name,image | Food,img/cat/food.jpg | Tea,img/cat/tea.jpg")).rejects.toThrow(
    "The hierarchy is unclear",
  );
});

test("a count is no parent, however well it matches the ids", async () => {
  await expect(table("id,title,hits | 1,News,0 | 2,Sport,1 | 3,Arts,1")).rejects.toThrow(
    "The hierarchy is unclear",
  );
});

test("a name may look like a tag without a language", async () => {
  expect((await table("name,parent | Food und Wein, | Nuts und Co,Food und Wein")).tree).toBe(
    "Food und Wein (Nuts und Co)",
  );
});

test("lines above and below a staircase of codes are no categories", async () => {
  const rows = Array.from({ length: 110 }, (_, i) => `${i + 100}-00,,Trade ${i} | ,${i + 100}-10,Craft ${i}`);
  const { tree, contents } = await table(
    `Bureau,, | For all,, |  | Final,, |  | Major Group,Minor Group, | ${rows.join(" | ")} | See the notes,,`,
  );
  expect(tree).toMatch(/^Trade 0 \(Craft 0\), Trade 1 /);
  expect(contents).toHaveLength(220);
});

test("a percent-encoded slug is decoded", async () => {
  expect((await table("name,parent,slug | Еда,,%d0%b5%d0%b4%d0%b0")).contents[0].texts.en.slug).toBe("еда");
});

test("a key beside a code only links the rows", async () => {
  const { contents } = await table("Key,Parent key,Code,Title | 7,,A,Food | 8,7,A10,Fruit");
  expect(contents.map(({ code }) => code)).toEqual(["A", "A10"]);
});

test("one odd position does not discard the others", async () => {
  const { tree, warnings } = await table("name,parent,position | Tea,,n/a | Nuts,,2E+00 | Food,,１");
  expect(tree).toBe("Food, Nuts, Tea");
  expect(warnings).toContain('2: "n/a" is no position, so this category comes after its siblings');
});

describe("doubt", () => {
  async function choicesFor(file) {
    let choices;
    const onReading = (reading) => (choices = reading.choices);
    const reading = readFile(Buffer.from(lines(file)), {}, { warnings: new Warnings(), onReading });
    const error = await reading.then(
      ({ doubt }) => doubt?.(),
      (refusal) => refusal,
    );
    return { choices, message: error?.message };
  }

  test.each([
    [
      "id,name,aisle,shelf | 1,Food,, | 2,Drinks,, | 3,Fruit,1,2 | 4,Tea,2,1",
      ["Food (Fruit), Drinks (Tea)", "Food (Tea), Drinks (Fruit)"],
    ],
    [
      "code,heading,label | G1,Garden,Tools / Spades | G2,Garden,Tools / Rakes | K1,Kitchen,Tools / Whisks | K2,Kitchen,Pans",
      [
        "Tools (Spades, Rakes, Whisks), Pans",
        "Garden (Tools (Spades, Rakes)), Kitchen (Tools (Whisks), Pans)",
      ],
    ],
    [
      "70000000,Garden | 70010000,Tools | 10000501,Spades | 10000000,Kitchen | 10100000,Pans | 10000502,Woks",
      ["Garden (Tools), Kitchen (Spades, Pans, Woks)", "Garden (Tools (Spades)), Kitchen (Pans (Woks))"],
    ],
    [
      "name,keeper | Apple,Farm | Pear,Farm | Tea,Store | Milk,Store",
      ["Farm (Apple, Pear), Store (Tea, Milk)", "Apple, Pear, Tea, Milk"],
    ],
  ])("each choice for %s gives its own tree, without a further question", async (file, trees) => {
    const { choices, message } = await choicesFor(file);
    const found = await Promise.all(choices.map(({ options }) => table(file, options)));
    expect(found.map(({ tree }) => tree)).toEqual(trees);
    expect(choices.map(({ categories }) => categories)).toEqual(found.map(({ contents }) => contents.length));
    for (const { options } of choices) expect(message).toContain(`--shape ${options.shape}`);
  });

  test("parents of which none is found are not taken for a flat tree", async () => {
    const file = "name,parent | Apple,Fruit | Pear,Fruit | Tea,Drinks | Milk,Drinks | Saw,Tools | Axe,Tools";
    const { choices } = await choicesFor(file);
    expect((await table(file, choices[0].options)).tree).toBe(
      "Fruit (Apple, Pear), Drinks (Tea, Milk), Tools (Saw, Axe)",
    );
    await expect(table(file)).rejects.toThrow("The hierarchy is unclear");
  });

  test("a reading that can't place many records is not taken unasked", async () => {
    const file = "Level 1,Level 2,Note | Food,Fruit, | ,,Tea | ,,Milk | ,,Juice";
    await expect(table(file)).rejects.toThrow(/3 records left out\): --shape levels/);
    expect((await table(file, { shape: "levels" })).tree).toBe("Food (Fruit)");
  });

  test("a title stays text in the flags", async () => {
    const { message } = await choicesFor(
      "id,name,it's $HOME,shelf | 1,Food,, | 2,Drinks,, | 3,Fruit,1,2 | 4,Tea,2,1",
    );
    expect(message).toContain(String.raw`--column 'it'\''s $HOME=parent'`);
  });

  test("a parent column beats stale paths and bounds without a question", async () => {
    const { tree } = await table(
      "id,parent_id,name,path,lft,rgt | 1,,Food,Food,1,4 | 2,3,Tea,Food > Tea,2,3 | 3,,Drinks,Drinks,5,6",
    );
    expect(tree).toBe("Food, Drinks (Tea)");
  });

  test("a corrected role beats a title", async () => {
    const file = "id,parent_id,name,trail | 1,,Food,Food | 2,3,Tea,Food > Tea | 3,,Drinks,Drinks";
    expect((await table(file, { column: ["trail=path"] })).tree).toBe("Food (Tea), Drinks");
  });
});

describe("HTML entities", () => {
  const file =
    "path | Home &amp; Garden > Kids&#8217; Tools | Home &amp;amp; Garden > TVs &gt; 50 | R&D; more";

  test("are decoded, with a note", async () => {
    const { tree, warnings } = await table(file);
    expect(tree).toBe("Home & Garden (Kids’ Tools, TVs > 50), R&D; more");
    expect(warnings[0]).toMatch(/^HTML entities in names were decoded/);
  });

  test("can be kept", async () => {
    expect((await table("name,parent | A &amp; B,", { keepEntities: true })).tree).toBe("A &amp; B");
  });
});

test("unused columns become fields, of the type that keeps every value", async () => {
  const file =
    "id,parent,name,Meta Title,Image URL,stock,legacy no | 1,,Food,Eat well,https://x.example/a.jpg,12,007 | 2,1,Nuts,,,1.5,8";
  const { fields, contents, warnings } = await table(file, { unusedAsFields: true });
  expect(fields.map(({ key, label, type }) => `${key} ${label} ${type}`)).toEqual([
    "meta_title Meta Title text",
    "image_url Image URL url",
    "stock stock number",
    "legacy_no legacy no text",
  ]);
  expect(contents[0].fields).toEqual({
    meta_title: "Eat well",
    image_url: "https://x.example/a.jpg",
    stock: 12,
    legacy_no: "007",
  });
  expect(warnings).toEqual([]);
});
