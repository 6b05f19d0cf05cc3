import { cycle } from "../memory/errors";
import type { Placement, Spot } from "../memory/placement";
import { nodesWithIds } from "../sql/lookups";
import { encloses, idOf, readBetween, readBranches, topmost, type Node } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { claim } from "./respread";
import { toRuns } from "./runs";
import { renumber, type Gap } from "./spacing";
import { addGain, recounting, rewrite, rewriting, together, touch, type Gains } from "./statements";
import { countsOnInsert, readNodes, SMALL_BRANCH, survey, type Place } from "./survey";

// Throughout, `from` is the very same object as `site` for a move within one scope.

export async function move(
  site: Site,
  ids: unknown[],
  placement: Placement<unknown, unknown>,
  from: Site,
): Promise<void> {
  const items =
    "orderBy" in placement ? topmost(await readNodes(from, ids)).map((top) => idOf(from, top)) : ids;
  const runs = await toRuns(site, placement, {
    items,
    present: from === site ? items : [],
    selectValues: (q, field) =>
      `select _g.${field.name}, _v.n from ${nodesWithIds(q, "_g", q.ids(items), from)}`,
  });
  for (const run of runs) await moveRun(site, run.items, run.spot, from);
}

/** Reads what a move needs, and throws the same errors as the move would. Writes nothing. */
export async function planMove(site: Site, ids: readonly unknown[], spot: Spot<unknown>, from: Site) {
  const { place, nodes, branch } = await survey(site, spot, ids, from);
  const tops = topmost(nodes);
  const around = from === site && tops.find((top) => place.parent && encloses(top, place.parent));
  if (around) throw cycle(idOf(site, around));
  return { place, tops, branch };
}

async function moveRun(site: Site, ids: unknown[], spot: Spot<unknown>, from: Site): Promise<void> {
  const { place, tops, branch } = await planMove(site, ids, spot, from);
  const [first] = tops;
  if (!first) return;
  let branches = branch && [branch];
  if (from === site && tops.length === 1 && first.parentId === place.parentId) {
    if (first.rgt === place.low || first.lft === place.high) return;
    if (!branches && (await moveOthersPast(site, first, place))) return touch(site, [place.parentId]);
  }
  branches ??= await readBranches(from, tops);

  const formerParents = tops.map((top) => top.parentId);
  const losses: Gains = new Map();
  for (const parentId of formerParents) addGain(losses, parentId, -1);
  const moved = await renumberInto(site, branches, place);

  const q = new Query(site);
  if (from === site) {
    const gains = new Map([...addGain(losses, place.parentId, tops.length)].filter(([, gain]) => gain !== 0));
    await together(q, site.layout.childrenCount && recounting(q, gains), rewriting(q, moved));
    await touch(site, [...formerParents, place.parentId]);
  } else {
    const recounts = [
      site.layout.childrenCount && recounting(q, losses, from),
      recounting(q, countsOnInsert(place, tops.length)),
    ];
    await together(q, ...recounts, rewriting(q, moved, { from }));
    await touch(from, formerParents);
    await touch(site, [place.parentId]);
  }
}

/**
 * Gives the nodes of the branches the bounds, depths and parents that they will have at `place`, and returns them
 * unsaved. It writes only if other bounds must be spread to make room.
 */
export async function renumberInto(site: Site, branches: Node[][], place: Place): Promise<Node[]> {
  const nodes = branches.flat();
  renumber(branches, await claim(site, place, nodes.length * 2));
  for (const branch of branches) {
    const shift = place.depth - branch[0]!.depth;
    branch[0]!.parentId = place.parentId;
    for (const node of branch) node.depth += shift;
  }
  return nodes;
}

/**
 * Moving a large branch past its siblings gives the same order as moving the siblings past the branch. This moves the
 * siblings if they have fewer nodes, and returns whether it did. To find out, it reads little more than the smaller
 * side.
 */
async function moveOthersPast(site: Site, top: Node, gap: Gap): Promise<boolean> {
  const forward = gap.low > top.rgt;
  const [low, high] = forward ? [top.rgt, gap.low] : [gap.high, top.lft - 1];
  for (let limit = SMALL_BRANCH; ; limit *= 4) {
    const others = await readBetween(site, low, high, limit + 1);
    if ((await readBetween(site, top.lft, top.rgt, others.length)).length < others.length) return false;
    if (others.length > limit) continue;
    const id = idOf(site, top);
    const { place } = await survey(site, forward ? { before: id } : { after: id });
    renumber([others], await claim(site, place, others.length * 2));
    await rewrite(site, others);
    return true;
  }
}
