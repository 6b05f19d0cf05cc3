import { randomUUID } from "node:crypto";
import { caller } from "@/lib/api/testing/caller";
import { commandLine } from "@/lib/auth/actor";
import { checkTree } from "@/lib/categories/read/check";
import { ApiError } from "@/lib/client";

export const people = ["Ann", "Bob", "Cy"];

/** Three admins and a public reader. */
export async function signIn(db) {
  const clients = { public: (await caller(db, null)).client };
  for (const person of people) clients[person] = (await caller(db, "admin")).client;
  return { db, clients };
}

/** A real tree, driven through the HTTP API. It is spoken to in the model's names, such as `#3a` and `@pen`. */
export class Product {
  /** The real id for each of those names. */
  ids = new Map();
  slug = randomUUID();

  static async open({ db, clients }, settings, items) {
    const product = Object.assign(new Product(), { db, clients });
    const { slug, ids } = product;
    product.treeId = (await clients.Ann.createTree({ ...settings, slug, public: true })).id;
    const stored = await clients.Ann.items.put(items.map((title) => ({ key: slug + title, title })));
    for (const { key, id } of stored.items) ids.set(key.slice(slug.length), id);
    return product;
  }

  tree(person) {
    return this.clients[person].tree(this.slug);
  }

  /** Gives the problem, if the commands were refused. */
  async send(person, commands) {
    const real = JSON.parse(JSON.stringify(commands), (_key, value) => this.ids.get(value) ?? value);
    try {
      await this.#send(person, real);
    } catch (error) {
      if (error instanceof ApiError) return error.problem;
      throw error;
    }
  }

  async #send(person, commands) {
    const tree = this.tree(person);
    const [{ type, itemId, rows, locales, fields, format, mirror }] = commands;
    if (type === "deleteItem") return this.clients[person].items.delete(itemId);
    if (type === "reimport")
      return tree.importFile(await (await tree.exportFile({ format })).blob(), { mirror });
    if (type !== "import") return tree.batch(commands);
    const info = await tree.info();
    const declared = { name: info.name, locales: [...new Set([info.locales[0], ...locales])], fields };
    return tree.importFile(JSON.stringify({ tree: declared, categories: rows }), {
      mirror,
      shape: "nesting",
    });
  }

  /** All that is stored, since the API shows neither the inside of the trash nor what a setting hides. */
  async stored() {
    const [tree] = await this.db.$client`
      select t.name, t.version, t.restrict_delete as "restrictDelete", to_json(t.locales) as locales, t.fields, (
        select coalesce(json_agg(json_build_object(
          'id', c.id, 'zone', c.zone, 'parentId', c.parent_id, 'code', c.code, 'visible', c.visible,
          'texts', (select json_agg(x) from category_texts x where x.tree_id = t.id and x.category_id = c.id),
          'values', (select f.values from category_fields f where f.tree_id = t.id and f.category_id = c.id),
          'links', (select json_agg(l) from links l where l.tree_id = t.id and l.category_id = c.id)
        ) order by c.zone, c.lft), '[]') from categories c where c.tree_id = t.id) as categories
      from trees t where t.id = ${this.treeId}`;
    return tree;
  }

  /** The whole tree, as the API gives it to this reader. */
  async read(person, locale) {
    const { data } = await this.tree(person).branch(null, { locale, limit: 5_000 });
    return data.map(({ id, parentId, code, name, slug, description, visible, fields }) => ({
      ...{ id: this.nameOf("#", id), parent: parentId ? this.nameOf("#", parentId) : "top" },
      ...{ code, name, slug, description, visible, fields },
    }));
  }

  /** `mark` is "#" for a category and "@" for an item. */
  nameOf(mark, id) {
    return (
      [...this.ids].find(([name, real]) => real === id && name.startsWith(mark))?.[0] ?? `${mark}new${id}`
    );
  }

  check() {
    return checkTree({ db: this.db, actor: commandLine }, this.slug);
  }
}
