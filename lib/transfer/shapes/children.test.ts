import { describe, expect, test } from "vitest";
import { read } from "../testing/files";

const json = (value, options) => read(JSON.stringify(value), options);

describe("lists of two levels", () => {
  const lists = { Fruit: ["Apple", "Pear"], Food: ["Fruit", "Nuts"] };

  test("are joined where one goes on from another, in any order", async () => {
    const { tree, warnings } = await json(lists);
    expect(tree).toBe("Food (Fruit (Apple, Pear), Nuts)");
    expect(warnings).toEqual([expect.stringMatching(/"Fruit".*"Food".*as one category/)]);
  });

  test("stay as they are written when the shape is chosen", async () => {
    const { tree, warnings } = await json(lists, { shape: "nesting" });
    expect(tree).toBe("Fruit (Apple, Pear), Food (Fruit, Nuts)");
    expect(warnings).toEqual([]);
  });

  test("stay apart where few go on", async () => {
    const { tree, warnings } = await json({ Phones: ["Cases"], Cases: ["Bags"], Books: ["Novels"] });
    expect(tree).toBe("Phones (Cases), Cases (Bags), Books (Novels)");
    expect(warnings).toEqual([expect.stringContaining("as two categories")]);
  });

  test("stay apart where they lead back to themselves", async () => {
    const { tree, warnings } = await json({ Men: ["Sale"], Sale: ["Men"] });
    expect(tree).toBe("Men (Sale), Sale (Men)");
    expect(warnings).toEqual([expect.stringContaining("as two categories")]);
  });

  test("stay apart where a name is in several of them", async () => {
    const { tree } = await json({ Men: ["Sale"], Women: ["Sale"], Sale: ["Hats"] });
    expect(tree).toBe("Men (Sale), Women (Sale), Sale (Hats)");
  });
});

describe("children by name", () => {
  test.each([
    'Category,Subcategories\nFood,"Fruit, Nuts"\nDrinks,"Tea, Milk"',
    'Category,Subcategories\nFood,"Fruit\nNuts"\nDrinks,"Tea\nMilk"',
    "name,children\nFood,Fruit|Nuts\nDrinks,Tea|Milk",
  ])("%j", async (file) => expect((await read(file)).tree).toBe("Food (Fruit, Nuts), Drinks (Tea, Milk)"));

  test("can have rows of their own", async () => {
    const { tree } = await read("name,children\nFood,Fruit;Nuts\nFruit,Apple;Pear\nNuts,");
    expect(tree).toBe("Food (Fruit (Apple, Pear), Nuts)");
  });

  test("keep their commas in a list with a stronger mark", async () => {
    const { contents } = await read('name,children\nFood,"Salt, Pepper; Nuts"\nDrinks,"Beer, Wine"');
    expect(contents.map(({ texts }) => texts.en.name).sort()).toEqual([
      "Beer, Wine",
      "Drinks",
      "Food",
      "Nuts",
      "Salt, Pepper",
    ]);
  });

  test("are not looked for in a count", async () => {
    await expect(read("name,children\nFood,2\nDrinks,0")).rejects.toThrow("The hierarchy is unclear");
  });
});

describe("numbered subcategories", () => {
  const file = "Category,Subcategory 1,Subcategory 2\nFood,Fruit,Nuts\nDrinks,Tea,Milk";

  test("are levels, with a warning where they could be siblings", async () => {
    const { tree, warnings } = await read(file);
    expect(tree).toBe("Food (Fruit (Nuts)), Drinks (Tea (Milk))");
    expect(warnings).toEqual([expect.stringContaining('the role "children"')]);
  });

  test("need no warning where the tree forks", async () => {
    expect((await read(`${file}\nFood,Bread,Rye`)).warnings).toEqual([]);
  });

  test("are siblings when the user does as the warning says", async () => {
    const { tree } = await read(file, { column: ["2=children", "3=children"] });
    expect(tree).toBe("Food (Fruit, Nuts), Drinks (Tea, Milk)");
  });
});
