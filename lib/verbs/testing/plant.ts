import { sql } from "drizzle-orm";
import { expect } from "vitest";
import { items } from "@/db/schema";
import { commandLine } from "@/lib/auth/actor";
import { categorySet } from "@/lib/categories/nested-set";
import { getCategory } from "@/lib/categories/read/lookup";
import { viewTree } from "@/lib/categories/read/view";
import { prepareUpload } from "@/lib/images/prepare";
import { storeImage } from "@/lib/images/store";
import { fold } from "@/lib/model/fold";
import { createTree } from "@/lib/trees/create";
import { getTree } from "@/lib/trees/read";
import { perform } from "../perform";

export const editor = (name) => ({ id: `person:${name}`, name, role: "editor", treeIds: null });

function linesOf(outline) {
  const lines = outline.split("\n").filter((line) => line.trim());
  const margin = lines[0]?.search(/\S/);
  return lines.map((line) => ({ name: line.trim(), depth: (line.search(/\S/) - margin) / 2 }));
}

const draw = (lines) => lines.map(({ name, depth }) => "  ".repeat(depth) + name).join("\n");
const namesCategories =
  /^(id|ids|into|except|parentId|moveItemsTo|categoryId|before|after|firstChildOf|lastChildOf)$/;
let itemCount = 0;

/** A new tree from an outline, and a driver whose commands take names where ids belong. */
export async function plant(db, outline = "", settings = {}) {
  const context = { db, actor: commandLine };
  const { id: treeId, slug } = await createTree(context, { name: "Shop", ...settings });
  if (outline.trim())
    await perform(context, slug, { commands: [{ type: "plant", lines: linesOf(outline) }] });

  /** Every category of a zone in tree order, with all that is stored of it but its bounds. */
  const rows = async (zone = "live") => [
    ...(await db.execute(sql`
      select c.id, c.parent_id as "parentId", c.depth, c.code, c.visible, t.slug,
        coalesce(t.name, (select min(name) from category_texts where tree_id = c.tree_id and category_id = c.id)) as name,
        (select json_object_agg(locale, json_build_array(name, slug, description, folded)) from category_texts
          where tree_id = c.tree_id and category_id = c.id) as texts,
        (select json_object_agg(locale, synonyms) from category_texts
          where tree_id = c.tree_id and category_id = c.id and synonyms is not null) as synonyms,
        coalesce((select "values" from category_fields where tree_id = c.tree_id and category_id = c.id), '{}') as fields,
        (select coalesce(json_agg(i.title || case when l.main then '*' else '' end order by i.title), '[]')
          from links l join items i on i.id = l.item_id where l.tree_id = c.tree_id and l.category_id = c.id) as items
      from categories c join trees on trees.id = c.tree_id
      left join category_texts t on t.tree_id = c.tree_id and t.category_id = c.id and t.locale = trees.locales[1]
      where c.tree_id = ${treeId} and c.zone = ${zone} order by c.lft`)),
  ];
  const row = async (name) => {
    for (const zone of ["live", "trash", "retired"]) {
      const found = (await rows(zone)).find((each) => each.name === name);
      if (found) return found;
    }
    throw new Error(`No category is named ${name}`);
  };
  const withIds = async (value, key = "") => {
    if (typeof value === "string" && namesCategories.test(key)) return (await row(value)).id;
    if (Array.isArray(value)) return Promise.all(value.map((each) => withIds(each, key)));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(
      await Promise.all(
        Object.entries(value).map(async ([k, v]) => [
          k,
          await withIds(v, value.type === "moveItems" && /^(from|to)$/.test(k) ? "id" : k),
        ]),
      ),
    );
  };
  const check = async () => {
    for (const zone of ["live", "trash", "retired"]) {
      expect(await categorySet.on(db, { treeId, zone }).check()).toEqual([]);
    }
    const [listed, indexed] = await Promise.all(
      [
        sql`category_texts, unnest(synonyms) synonym`,
        sql`category_synonyms, lateral (select folded as synonym) s`,
      ].map(async (source) =>
        (await db.execute(sql`select category_id, locale, synonym from ${source} where tree_id = ${treeId}`))
          .map((each) => `${each.category_id} ${each.locale} ${fold(each.synonym)}`)
          .sort(),
      ),
    );
    expect(indexed).toEqual(listed);
    expect((await getTree(context, slug)).size).toBe((await rows()).length);
  };

  const driver = (actor) => {
    const send = async (request) => perform({ db, actor }, slug, await withIds(request));
    const run = (...commands) => send({ commands });
    return {
      slug,
      context: { db, actor },
      as: driver,
      rows,
      row,
      check,
      send,
      run,
      /** As a member reads it in a language. */
      read: async (name, locale?) => {
        const { id } = await row(name);
        return viewTree({ db, actor }, slug, locale, (view) => getCategory(view, id));
      },
      configure: (settings) => run({ type: "configure", ...settings }),
      prune: () =>
        perform({ db, actor }, slug, { commands: [{ type: "pruneHistory", before: "2999-01-01" }] }),
      /** Gives the image's URL. */
      upload: async (bytes) => (await storeImage(db, treeId, await prepareUpload(await bytes))).url,
      id: async (name) => (await row(name)).id,
      add: (name, placement, more = {}) => run({ type: "create", name, placement, ...more }),
      update: (id, values) => run({ type: "update", id, ...values }),
      move: (ids, placement) => run({ type: "move", ids: [ids].flat(), placement }),
      trash: (ids, more = {}) => run({ type: "trash", ids: [ids].flat(), ...more }),
      restore: (ids, placement?) => run({ type: "restore", ids: [ids].flat(), placement }),
      undo: (version?) => run({ type: "undo", version }),
      redo: () => run({ type: "redo" }),
      /** A new item in these categories. The first is its main one. */
      async item(title, ...categories) {
        const [{ id: itemId }] = await db
          .insert(items)
          .values({ key: `item-${++itemCount}`, title })
          .returning();
        await run({
          type: "link",
          attach: categories.map((categoryId, i) => ({ itemId, categoryId, main: i === 0 })),
        });
        return itemId;
      },
      async expect(expected, zone = "live") {
        expect(draw(await rows(zone))).toBe(draw(linesOf(expected)));
        await check();
      },
    };
  };
  return driver(commandLine);
}

export { FOOD as shop } from "@/lib/tree/testing/outline";
