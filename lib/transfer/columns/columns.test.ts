import { describe, expect, test } from "vitest";
import { read } from "../testing/files";

/** A bar stands for a line end. */
const table = (text) => read(text.replaceAll(" | ", "\n"));

describe("level columns", () => {
  const body = "Food,Fruit,Apple | Food,Fruit,Pear | Drinks,Tea,Green";
  const coded = "1,Food,11,Fruit,111,Apple | 1,Food,11,Fruit,112,Pear | 2,Drinks,21,Tea,211,Green";
  test.each([
    ["Division,Department,Category", body],
    ["Group,Category,Subcategory", body],
    ["Category,Subcategory,Product Type", body],
    ["Parent Category,Category,Subcategory", body],
    ["Segment Name,Family Name,Class Name", body],
    ["Level 1 EN,Level 2 EN,Level 3 EN,Level 1 DE", body.replace(/Apple|Pear|Green/g, "$&,Ware")],
    ["Level 1,Level 1 Name,Level 2,Level 2 Name,Level 3,Level 3 Name", coded],
    ["Segment,Segment Name,Family,Family Name,Class,Class Name", coded],
    ["SectorId,Sector,IndustryId,Industry,BrickCode,BrickTitle", coded],
  ])("%s", async (header, rows) => {
    expect((await table(`${header} | ${rows}`)).tree).toBe(
      "Food (Fruit (Apple, Pear)), Drinks (Tea (Green))",
    );
  });

  test("a column of remarks is no level", async () => {
    const { tree } = await table(
      "Owner,Category,Subcategory,Remark | Ann,Food,Fruit,new | Ann,Food,Nuts,old",
    );
    expect(tree).toBe("Food (Fruit, Nuts)");
  });

  test("nor is a tax class, or an owner", async () => {
    expect((await table("Category,Subcategory,Tax Class | Food,Fruit,Low | Food,Nuts,High")).tree).toBe(
      "Food (Fruit, Nuts)",
    );
    await expect(table("Topic Name,Owner Name | Food,Ann | Tea,Ann")).rejects.toThrow(
      "The hierarchy is unclear",
    );
  });

  test("ids that each level counts for itself are left out", async () => {
    const { tree, warnings } = await table(
      "category_id,category,subcategory_id,subcategory | 1,Food,1,Fruit | 1,Food,2,Nuts",
    );
    expect(tree).toBe("Food (Fruit, Nuts)");
    expect(warnings).toEqual([
      'The ids of the levels were not used, since "1" occurs at more than one level',
    ]);
  });
});

test.each([
  "Code,Parent,Description,Includes | A,,Food,All that is eaten | 1,A,Fruit,Not nuts | 2,1,Apple,Any kind",
  "section,code,description,parent | I,1,Food, | I,2,Fruit,1 | I,3,Apple,2",
  "code,description | 11,Food | 111,Fruit | 1111,Apple",
  "code,name | A,Food | 01,Fruit | 01.1,Apple | 01.2,Pear",
  "Code,Tier,Name | a,Tier 1,Food | b,Tier 2,Fruit | c,Tier 3,Apple",
  "id,name,category | 1,Food, | 2,Fruit,Food | 3,Apple,Fruit",
  "Parent Category,Sub Category | Food,Fruit | Fruit,Apple",
  "id,category_id,parent_id,name | 1,2,0,Food | 2,3,2,Fruit | 3,4,3,Apple",
  "id,name,parent_path | 1,Food,1/ | 2,Fruit,1/2/ | 3,Apple,1/2/3/",
  'id,name,parent_ids | 1,Food, | 2,Fruit,1 | 3,Apple,"2,1"',
  "Display Name,Parent Category | Food, | Food / Fruit,Food | Food / Fruit / Apple,Food / Fruit",
  "Category No,Category Name,Parent No | 10,Food, | 20,Fruit,10 | 30,Apple,20",
  "id,parent,name,is_root_category,is_category | 1,,Food,1,1 | 2,1,Fruit,0,1 | 3,2,Apple,0,1",
  "id,parent,name,published | 1,,Food,1 | 2,1,Fruit,0 | 3,2,Apple,-2",
  "id,name,path,min price | 1,Food,Food,0 | 2,Fruit,Food > Fruit,1 | 3,Apple,Food > Fruit > Apple,2",
  "id,parent,language_id,name | 1,,1,Food | 1,,2,Essen | 2,1,2,Obst | 2,1,1,Fruit | 3,2,1,Apple",
])("names, places and no other language in %s", async (file) => {
  const { tree, locales, shape } = await table(file);
  expect(tree).toBe(file.includes("Pear") ? "Food (Fruit (Apple, Pear))" : "Food (Fruit (Apple))");
  expect(locales).toEqual(["en"]);
  expect(shape).not.toBe("items");
});

test("a row for each language gives translations", async () => {
  const { tree, contents } = await table(
    "Code,Parent,Locale,Name | f,,en,Food | n,f,en,Nuts | f,,de_DE,Essen",
  );
  expect(tree).toBe("Food (Nuts)");
  expect(contents[0].texts).toEqual({ en: { name: "Food" }, "de-DE": { name: "Essen" } });
});

describe("product lists", () => {
  test("a handle stands in for an empty SKU", async () => {
    const { tree } = await table(
      "Handle,Title,Product Category,Variant SKU | tee,Tee,Wear > Tops, | cap,Cap,Wear > Hats,c1",
    );
    expect(tree).toBe("Wear (Tops, Hats)");
  });

  test("paths are listed in the usual ways beside a main category too", async () => {
    const { tree } = await table("sku,name,main category,categories | t,Tee,Wear > Tops,Wear > Tops;Sale");
    expect(tree).toBe("Wear (Tops), Sale");
  });
});
