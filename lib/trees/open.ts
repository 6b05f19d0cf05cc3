import { getTableColumns, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { hiddenList } from "@/db/records";
import { type TreeRow, trees } from "@/db/schema";
import { selection } from "@/db/selection";
import { sharedLookup } from "@/db/shared-lookup";
import type { Actor, Context, Role } from "@/lib/auth/actor";
import { authorize, may } from "@/lib/auth/authorize";
import { identityOf } from "@/lib/model/precondition";
import { Refusal } from "@/lib/model/refusal";
import { treeSlug } from "@/lib/model/settings";

export interface OpenTree extends TreeRow {
  /** False for a public reader, who must learn nothing of hidden categories, the trash or items. */
  member: boolean;
}

const columns = selection(getTableColumns(trees));
const isSlug = (slug: string) => treeSlug.safeParse(slug).success;

/**
 * Finds a tree and checks the actor's access to it. A `need` of `public` also admits anyone to a public tree. A tree
 * that the actor may not see is refused exactly like a tree that does not exist. With `lock`, the caller's transaction
 * becomes the tree's only writer.
 */
export async function openTree(
  { db, actor }: Context,
  slug: string,
  need: Role | "public",
  { lock = false, field }: { lock?: boolean; field?: string } = {},
): Promise<OpenTree> {
  if (need !== "public") authorize(actor, "viewer");
  const query = sql`select ${columns.list} from trees where slug = ${slug} ${lock ? sql`for no key update` : sql``}`;
  const [row] = isSlug(slug) ? await prepared(db, query) : [];
  const tree = admit(actor, row && columns.read(row), field);
  if (need !== "public") authorize(actor, need, tree.id);
  return tree;
}

/** Refuses a tree that the actor may not read. */
export function admit(actor: Actor, tree: TreeRow | undefined, field?: string): OpenTree {
  const member = tree !== undefined && may(actor, "viewer", tree.id);
  if (!tree || !(member || tree.public)) throw new Refusal("not_found", "There is no such tree", field);
  return { ...tree, member };
}

/** A tree's row at one moment, before anyone's access to it is checked. */
export interface Sighting {
  tree: TreeRow;
  /** See `identityOf`. */
  identity: string;
  /**
   * Differs for each state of each tree. Besides the version, it names the transaction that wrote the row, because a
   * database that is recovered to an earlier time gives out the same versions again.
   */
  state: string;
}

/** Looks at a tree's row, in a query that is sent after this call and shared with all who ask at the same time. */
export const sightTree = sharedLookup(async (db, slugs) => {
  const rows = await prepared<{ slug: string; writer: string }>(
    db,
    sql`select ${columns.list}, xmin::text as writer
      from trees where slug = any(${hiddenList(slugs.filter(isSlug), "text")})`,
  );
  return (slug): Sighting | undefined => {
    const row = rows.find((each) => each.slug === slug);
    if (!row) return undefined;
    const { writer, ...tree } = columns.read(row);
    const identity = identityOf(tree);
    return { tree, identity, state: [identity, tree.version, writer].join() };
  };
});
