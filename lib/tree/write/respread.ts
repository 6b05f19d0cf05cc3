import { TreeError } from "../memory/errors";
import { climb, inScope, nodesBetween } from "../sql/lookups";
import { nodeColumns, toNode, type Node } from "../sql/nodes";
import { Query } from "../sql/query";
import type { Site } from "../sql/site";
import { slotsIn, type Gap, type Slots } from "./spacing";
import { rewrite } from "./statements";

/**
 * A window must have room for this many bounds besides the new ones. Spreading a smaller window gains too little room
 * to be worth its round trips.
 */
const SMALLEST_WINDOW = 32;

/**
 * Finds `count` free numbers in a gap, spreading out the surrounding bounds if the gap is too narrow. Spreading leaves
 * a sound tree in the same order, but nodes that were read earlier then have stale bounds, which are good only for
 * telling how those nodes nest.
 */
export async function claim(site: Site, gap: Gap, count: number): Promise<Slots> {
  const width = gap.high - gap.low;
  const fits = count < width && count <= site.layout.space.capacity(width);
  return slotsIn(fits ? gap : await respread(site, gap, count), count);
}

async function respread(site: Site, gap: Gap, count: number): Promise<Gap> {
  const { space } = site.layout;
  let needed = count + SMALLEST_WINDOW;
  for (let size = 2; ; size *= 2) {
    const whole = size === space.size;
    if (!whole && space.capacity(size) < needed) continue;

    const start = Math.floor(gap.low / size) * size;
    const inside = (bound: number) => bound >= start && bound < start + size;
    const nodes = await readWindow(site, start, start + size - 1);
    const bounds = Float64Array.from(nodes.flatMap(({ lft, rgt }) => [lft, rgt].filter(inside))).sort();
    needed = bounds.length + count;
    if (!whole && space.capacity(size) < needed) continue;
    if (needed >= size)
      throw new TreeError("full", "The bounds have run out of numbers. Make them bigint columns.");

    const stride = Math.floor(size / (needed + 1));
    const spread = (bound: number) =>
      inside(bound) ? start + stride * (rank(bounds, bound) + (bound > gap.low ? count : 0)) : bound;
    await rewrite(
      site,
      nodes.map((node) => ({ ...node, lft: spread(node.lft), rgt: spread(node.rgt) })),
    );
    const low = start + stride * rank(bounds, gap.low);
    return { ...gap, low, high: low + stride * (count + 1) };
  }
}

/**
 * Reads the nodes with a bound in the window. A node with only its `rgt` in the window is, or encloses, the last node
 * to start before the window. Following parent ids from that node finds them all, so `rgt` needs no index.
 */
async function readWindow(site: Site, first: number, last: number): Promise<Node[]> {
  const q = new Query(site);
  const { table, lft, rgt } = site.layout;
  const [low, high] = [q.number(first), q.number(last)];
  const before = `(select * from ${table} _n where ${inScope(q, "_n")} and _n.${lft.name} < ${low}
    order by _n.${lft.name} desc limit 1) _s`;
  const rows = await q.run(`select ${nodeColumns(q, "_b")} from ${nodesBetween(q, low, high)} _b
    union all
    select ${nodeColumns(q, "_w")} from ${climb(q, before, { climbs: `_p.${rgt.name} <= ${high}` })} _w
    where _w.${rgt.name} between ${low} and ${high}`);
  return rows.map((row) => toNode(site, row));
}

/** How many of the sorted bounds are at most `bound`. */
function rank(bounds: Float64Array, bound: number): number {
  let [low, high] = [0, bounds.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (bounds[middle]! <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
