import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  customType,
  date,
  integer,
  jsonb,
  numeric,
  pgTable,
  point,
  serial,
  text,
  timestamp,
  varchar,
} from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import { describe, expect, test } from "vitest";
import { nestedSet } from "..";
import { plant } from "../testing/plant";
import { testTables } from "../testing/tables";

const { db, usual, unscoped } = await testTables();

const things = pgTable("things", {
  id: serial("id").primaryKey(),
  parentId: integer("parent_id"),
  lft: bigint("lft", { mode: "number" }).notNull(),
  rgt: bigint("rgt", { mode: "number" }).notNull(),
  type: text("type", { enum: ["folder", "file"] })
    .notNull()
    .default("folder"),
  code: varchar("code", { length: 8 }),
  labels: text("labels").array(),
  data: jsonb("data"),
  seen: timestamp("seen", { withTimezone: true }),
  day: date("day"),
  price: numeric("price", { precision: 6, scale: 2 }),
  open: boolean("open"),
  spot: point("spot"),
  bytes: customType<{ data: Buffer }>({ dataType: () => "bytea" })("bytes"),
  made: text("made").$defaultFn(() => "by function"),
  loud: text("loud").generatedAlwaysAs(sql`upper(code)`),
});
await db.execute(sql`create table things (id serial primary key, parent_id int references things, lft bigint not null,
  rgt bigint not null, type text not null default 'folder', code varchar(8), labels text[], data jsonb, seen timestamptz,
  day date, price numeric(6, 2), open boolean, spot point, bytes bytea, made text,
  loud text generated always as (upper(code)) stored)`);

const awkward = {
  type: "file",
  code: `a"\\,{}'`,
  labels: ["NULL", `"`, "a,b", ""],
  data: { text: `"\\\n`, list: [1, null] },
  seen: new Date("2024-02-29T12:00:00.123Z"),
  day: "2024-02-29",
  price: "12.50",
  open: false,
  spot: [1.5, -2],
  bytes: Buffer.from([0, 92, 255]),
};

describe.for([
  ["postgres-js", db],
  ["node-postgres", unscoped.db],
])("on %s", ([, database]) => {
  const tree = nestedSet(things).on(database);
  const top = { lastChildOf: null };

  test("values of any type come back as they went in, singly, in bulk and in a copy", async () => {
    const expected = { ...awkward, made: "by function", loud: awkward.code.toUpperCase() };
    const row = await tree.insert(awkward, top);
    expect(row).toMatchObject(expected);
    const ids = [...(await tree.insertMany([awkward, awkward], top)), await tree.copy(row.id, top)];
    expect(await tree.nodes(ids).rows()).toMatchObject([expected, expected, expected]);
  });

  test("rows of one bulk insert may leave out different columns, or give SQL", async () => {
    const [id] = await tree.insertMany(
      [
        {
          code: "a",
          children: [
            {
              type: "file",
              children: [{ code: sql`lower(${"B"}) || '$1'` }, { code: null, made: "by hand" }],
            },
          ],
        },
      ],
      top,
    );
    expect(await tree.descendants(id, { self: true }).rows()).toMatchObject([
      { type: "folder", code: "a" },
      { type: "file", code: null },
      { type: "folder", code: "b$1" },
      { code: null, made: "by hand" },
    ]);
    expect((await tree.insert({ code: sql`repeat(${"x"}, 2)` }, top)).code).toBe("xx");
  });

  test("a value that is too long is refused, not cut, and takes the rest with it", async () => {
    const before = await tree.all().count();
    await expect(tree.insertMany([{ code: "fine" }, { code: "much too long" }], top)).rejects.toMatchObject({
      cause: { code: "22001" },
    });
    expect(await tree.all().count()).toBe(before);
  });
});

test("given ids are kept, and may repeat in another scope", async () => {
  const [first, second] = [await plant(usual, ""), await plant(usual, "")];
  for (const tree of [first, second]) {
    const values = [
      { id: 9000, name: "Food", children: [{ name: "Fruit" }] },
      { id: 9001, name: "Tea" },
    ];
    expect(await tree.insertMany(values, { lastChildOf: null })).toEqual([9000, 9001]);
  }
  await first.move(9001, { firstChildOf: 9000 });
  await second.remove(9000);
  await first.expect("Food\n  Tea\n  Fruit");
  await second.expect("Tea");
});

test("a condition works in Drizzle's relational queries, which rename the table", async () => {
  const tree = await plant(usual, "Food\n  Fruit\nTea");
  const relational = drizzle(db.$client, { schema: { renamed: usual.table } });
  const rows = await relational.query.renamed.findMany({ where: tree.descendants(tree.at.Food).where });
  expect(rows).toMatchObject([{ name: "Fruit" }]);
});

test("a table or scope that does not fit is named in the error", () => {
  expect(() => nestedSet(pgTable("flat", { id: serial("id") }))).toThrow(
    'Table flat has no property "parentId"',
  );
  expect(() => nestedSet(things, { columns: { lft: "code" } })).toThrow("must be a bigint");
  expect(() => usual.set.on(db, {})).toThrow('The scope needs a value for "treeId"');
});
