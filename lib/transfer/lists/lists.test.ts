import { describe, expect, test } from "vitest";
import { read } from "../testing/files";

const tree = "Food (Fruit, Nuts), Drinks";
const insert = (table, columns, values) => `INSERT INTO \`${table}\` (${columns}) VALUES ${values};\n`;
const products = insert(
  "product",
  "id, name, category_id, price",
  "(1, 'Apple', 2, 3), (2, 'Cashew', 3, 9), (3, 'Tea', 4, 2)",
);

describe("an SQL dump", () => {
  test.each(
    Object.entries({
      "one table among others":
        insert(
          "category",
          "id, parent_id, name",
          "(1, NULL, 'Food'), (2, 1, 'Fruit'), (3, 1, 'Nuts'), (4, NULL, 'Drinks')",
        ) + products,
      "another tree beside it":
        insert(
          "usergroups",
          "id, parent_id, title",
          "(1, 0, 'Public'), (2, 1, 'Guest'), (3, 1, 'Staff'), (4, 3, 'Admin')",
        ) +
        insert(
          "categories",
          "id, parent_id, title",
          "(1, 0, 'Food'), (2, 1, 'Fruit'), (3, 1, 'Nuts'), (4, 0, 'Drinks')",
        ),
      "texts in a second table":
        products +
        insert(
          "oc_category",
          "category_id, parent_id, sort_order",
          "(4, 0, 2), (1, 0, 1), (2, 1, 1), (3, 1, 2)",
        ) +
        insert("oc_category_path", "category_id, path_id, level", "(1, 1, 0), (2, 1, 0), (2, 2, 1)") +
        insert(
          "oc_category_description",
          "category_id, language_id, name",
          "(1, 1, 'Food'), (1, 2, 'Essen'), (2, 1, 'Fruit'), (3, 1, 'Nuts'), (4, 2, 'Drinks')",
        ),
      "texts with ids of their own":
        insert(
          "shop_taxon",
          "id, parent_id, code",
          "(1, NULL, 'f'), (2, 1, 'fr'), (3, 1, 'n'), (4, NULL, 'd')",
        ) +
        insert(
          "shop_taxon_translation",
          "id, translatable_id, name, locale",
          "(1, 4, 'Drinks', 'en_US'), (2, 3, 'Nuts', 'en_US'), (3, 2, 'Fruit', 'en_US'), (4, 1, 'Food', 'en_US')",
        ),
      "terms of several taxonomies":
        insert(
          "wp_terms",
          "term_id, name, slug",
          "(1, 'Food', 'f'), (2, 'Fruit', 'fr'), (3, 'Nuts', 'n'), (4, 'Drinks', 'd'), (5, 'Red', 'r')",
        ) +
        insert(
          "wp_term_taxonomy",
          "term_taxonomy_id, term_id, taxonomy, parent",
          "(11, 1, 'category', 0), (12, 2, 'category', 1), (13, 3, 'category', 1), (14, 4, 'category', 0), (15, 5, 'post_tag', 0)",
        ),
      "parents in a second table":
        insert(
          "taxonomy_term_data",
          "tid, vid, name, weight",
          "(4, 1, 'Drinks', 5), (1, 1, 'Food', 0), (2, 1, 'Fruit', 0), (3, 1, 'Nuts', 1)",
        ) + insert("taxonomy_term_hierarchy", "tid, parent", "(4, 0), (1, 0), (2, 1), (3, 1)"),
      "a table that only links pairs":
        insert("category", "category_id, name", "(1, 'Food'), (2, 'Fruit'), (3, 'Nuts'), (4, 'Drinks')") +
        insert("category_xref", "category_id, sub_category_id", "(1, 2), (1, 3)"),
      "a closure table":
        insert("category", "id, name", "(1, 'Food'), (2, 'Fruit'), (3, 'Nuts'), (4, 'Drinks')") +
        insert(
          "category_closure",
          "ancestor, descendant, depth",
          "(1, 1, 0), (2, 2, 0), (1, 2, 1), (3, 3, 0), (1, 3, 1)",
        ),
      "a row for each attribute":
        insert("category_entity", "entity_id, parent_id", "(1, 0), (2, 1), (3, 1), (4, 0)") +
        insert(
          "category_entity_varchar",
          "attribute_id, entity_id, value",
          "(9, 1, 'a-1'), (45, 1, 'Food'), (45, 2, 'Fruit'), (45, 3, 'Nuts'), (45, 4, 'Drinks')",
        ),
      "a table for each level":
        products +
        insert("categories", "id, name", "(1, 'Food'), (2, 'Drinks')") +
        insert("sub_categories", "id, category_id, name", "(1, 1, 'Fruit'), (2, 1, 'Nuts')"),
      "columns that only CREATE TABLE names":
        "CREATE TABLE c (id int, parent int, title varchar(9), PRIMARY KEY (id));\nINSERT INTO c VALUES (1,0,'Food'),(2,1,'Fruit'),(3,1,'Nuts'),(4,0,'Drinks');",
      "the rows of a COPY":
        "COPY public.category (id, parent_id, name) FROM stdin;\n1\t\\N\tFood\n2\t1\tFruit\n3\t1\tNuts\n4\t\\N\tDrinks\n\\.\n",
      "ids that the database would count": insert(
        "category",
        "name, parent_id",
        "('Food', NULL), ('Fruit', 1), ('Nuts', 1), ('Drinks', NULL)",
      ),
    }),
  )("with %s", async (_, file) => {
    const found = await read(file);
    expect(found.tree).toBe(tree);
    expect((await read(file, { records: found.records })).tree).toBe(tree);
  });

  test("takes the parents and the other columns from the main table, whatever else refers to a category", async () => {
    const file =
      insert(
        "category",
        "id, parent_id, after_category_id, active",
        "(1, NULL, NULL, 1), (2, 1, 3, 0), (3, 1, NULL, 1)",
      ) + insert("category_translation", "category_id, name", "(1, 'Food'), (2, 'Fruit'), (3, 'Nuts')");
    const { tree, contents } = await read(file);
    expect(tree).toBe("Food (Fruit, Nuts)");
    expect(contents.map(({ visible }) => visible)).toEqual([true, false, true]);
  });

  test("makes no codes of the ids that it had to count", async () => {
    const { contents } = await read(insert("category", "name, parent_id", "('Food', NULL), ('Fruit', 1)"));
    expect(contents.map(({ code }) => code)).toEqual([undefined, undefined]);
  });

  test("keeps quotes, semicolons and statements in a text as text", async () => {
    const file = insert("c", "id, name", "(1, 'Kids'' Toys'), (2, 'a); DROP TABLE c; --')");
    expect((await read(file)).tree).toBe("Kids' Toys, a); DROP TABLE c; --");
  });

  test("says that a later statement was not run", async () => {
    const { warnings } = await read(`${insert("c", "id, name", "(1, 'Food')")}UPDATE c SET name = 'Meals';`);
    expect(warnings).toEqual(['2: This UPDATE of "c" was not applied, since SQL is never run']);
  });
});

test("flat categories beside brands are not put under their key", async () => {
  const file = {
    categories: [
      { id: 1, name: "Food" },
      { id: 2, name: "Drinks" },
    ],
    brands: [{ id: 1, name: "Acme" }],
  };
  expect((await read(JSON.stringify(file))).tree).toBe("Food, Drinks");
});

test("many lists of one kind can be taken together by one name", async () => {
  const names = ["topics", "tools", "forms", "places"];
  const terms = (name, i) => [
    { tid: i * 2 + 1, name, parent: 0 },
    { tid: i * 2 + 2, name: `More ${name}`, parent: i * 2 + 1 },
  ];
  const file = JSON.stringify({
    menus: [{ id: 1, link: "/" }],
    taxonomies: Object.fromEntries(names.map((name, i) => [name, terms(name, i)])),
  });
  await expect(read(file)).rejects.toThrow("2 categories, 6 records left out");
  expect((await read(file, { records: "taxonomies.*" })).contents).toHaveLength(8);
});

describe("a document with two trees", () => {
  const branch = (id, top, below) => [
    { id, name: top, parent: null },
    { id: id + 1, name: below, parent: id },
  ];
  const file = JSON.stringify({
    data: { spring: branch(1, "Food", "Fruit"), autumn: branch(3, "Drinks", "Tea") },
    version: 1,
  });

  test("is refused with the flags for each, and for both", async () => {
    const { message } = await read(file).catch((error) => error);
    const named = [...message.matchAll(/--records (\S+)/g)].map(([, records]) => records);
    const trees = await Promise.all(named.map(async (records) => (await read(file, { records })).tree));
    expect(trees.toSorted()).toEqual(["Drinks (Tea)", "Food (Fruit)", "Food (Fruit), Drinks (Tea)"]);
    expect(message).toContain("2 records left out");
  });

  test("is refused too if their ids are the same", async () => {
    const file = JSON.stringify({
      shop: branch(1, "Food", "Fruit"),
      blog: branch(1, "News", "Local"),
      version: 1,
    });
    await expect(read(file)).rejects.toThrow(/--records shop .*--records blog /);
    expect((await read(file, { records: "shop,blog" })).tree).toBe("Food (Fruit), News (Local)");
  });

  test("takes the last key of a list for its name", async () => {
    expect((await read(file, { records: "Autumn" })).tree).toBe("Drinks (Tea)");
  });

  test("names its lists when another is asked for", async () => {
    await expect(read(file, { records: "winter" })).rejects.toThrow(
      /There is no list "winter", only .*"data.spring", "data.autumn"/,
    );
  });
});
