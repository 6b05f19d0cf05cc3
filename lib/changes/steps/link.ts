import { sql } from "drizzle-orm";
import { integers, records, slices, hiddenFromPlanner } from "@/db/records";
import { Refusal } from "@/lib/model/refusal";
import type { OpenChange } from "../open-change";
import type { Link, LinkState } from "../step";
import { Obstacle } from "./guards";
import { linkMark } from "./marks";

/**
 * A state that is wanted for a link. The extra state `attached` links the item, and keeps the link main if it already
 * is.
 */
export type WantedLink = Omit<Link, "state"> & { state: LinkState | "attached" };

type States = Map<number, LinkState>;

interface LinkOptions {
  /** For an undo: items that are gone are left out, and a main mark is never taken from another link. */
  undoing?: boolean;
  /** The change relies on requested links that already have the wanted state, so its inverse lists those links too. */
  relying?: boolean;
}

/**
 * Applies the wanted link states in order, and writes and returns the links that changed. The caller must have checked
 * the categories.
 */
export async function link(
  change: OpenChange,
  wishes: readonly WantedLink[],
  { undoing, relying }: LinkOptions = {},
) {
  const before = await readLinks(change, [...new Set(wishes.map(({ itemId }) => itemId))]);
  const after = new Map([...before].map(([itemId, states]) => [itemId, new Map(states)]));
  for (const wish of wishes) {
    const states = after.get(wish.itemId);
    if (states) grant(states, wish, undoing);
    else if (!undoing) throw new Refusal("not_found", "There is no such item", "itemId");
  }

  const wished = new Set(relying ? wishes.map(linkMark) : []);
  const own = [...after].flatMap(([itemId, states]) =>
    [...states].flatMap(([categoryId, state]) => {
      const one = { itemId, categoryId, state, old: before.get(itemId)?.get(categoryId) ?? "none" };
      return one.old !== state || wished.has(linkMark(one)) ? [one] : [];
    }),
  );
  const differing = own.filter(({ old, state }) => old !== state);
  if (differing.length === 0) return differing;
  await store(change, differing);
  for (const { categoryId } of own) change.subjects.links.add(categoryId);
  // The inverse lists main links last, so that an undo has already demoted an item's present main link when it restores
  // the former main link.
  const links = own.map(({ itemId, categoryId, old }) => ({ itemId, categoryId, state: old }));
  await change.inverse.note({
    type: "link",
    links: links.sort((a, b) => +(a.state === "main") - +(b.state === "main")),
  });
  return differing;
}

function grant(states: States, { itemId, categoryId, state: wish }: WantedLink, undoing = false): void {
  const held = states.get(categoryId) ?? "none";
  const [rival] =
    (wish === "main" && held !== "main" && [...states].find(([, state]) => state === "main")) || [];
  if (rival !== undefined && undoing) {
    const refusal = { code: "cannot_undo", message: "An item has another main category now" } as const;
    throw new Obstacle(refusal, rival, "links", linkMark({ itemId, categoryId: rival }));
  }
  if (rival !== undefined) states.set(rival, "linked");
  states.set(categoryId, wish !== "attached" ? wish : held === "none" ? "linked" : held);
}

/** The links in this tree of each item that exists. The items cannot be deleted until the change is stored. */
async function readLinks({ db, tree }: OpenChange, itemIds: number[]): Promise<Map<number, States>> {
  const found = new Map<number, States>();
  for (const slice of slices(itemIds)) {
    const rows = await db.execute<{ id: number; links: [number, boolean][] | null }>(sql`
      select i.id, (
        select json_agg(json_build_array(category_id, main)) from links
        where item_id = i.id and tree_id = ${hiddenFromPlanner(tree.id)}) as links
      from items i where i.id = any(${integers(slice)}) for key share`);
    for (const { id, links } of rows) {
      found.set(id, new Map(links?.map(([categoryId, main]) => [categoryId, main ? "main" : "linked"])));
    }
  }
  return found;
}

async function store({ db, tree }: OpenChange, links: (Link & { old: LinkState })[]): Promise<void> {
  const columns = { itemId: "int", categoryId: "int", state: "text", old: "text" };
  for (const slice of slices(links.filter(({ old }) => old !== "none"))) {
    await db.execute(sql`
      delete from links l using ${records(slice, columns)}
      where l.tree_id = ${hiddenFromPlanner(tree.id)} and l.category_id = r."categoryId" and l.item_id = r."itemId"`);
  }
  for (const slice of slices(links.filter(({ state }) => state !== "none"))) {
    await db.execute(sql`
      insert into links (tree_id, category_id, item_id, main)
      select ${tree.id}::int, "categoryId", "itemId", state = 'main' from ${records(slice, columns)}`);
  }
}
