import type { Category, Client } from "@/lib/client";
import { count } from "./report";
import type { Stand } from "./stand";

/** A tree under test, and the categories that measures use. */
export interface Subject {
  slug: string;
  title: string;
  size: number;
  api: ReturnType<Client["tree"]>;
  uncached: ReturnType<Client["tree"]>;
  /** The first root that has children, and its first child. */
  root: Category;
  child: Category;
  /** Two leaves side by side, as deep as can be found. */
  leaves: [Category, Category];
  /** Some of its categories, from the top and from far down. */
  sample: Category[];
}

export async function subjectOf(stand: Stand, slug: string): Promise<Subject> {
  const api = stand.client().tree(slug);
  const size = (await api.info()).size ?? 0;
  const { data: sample } = await api.branch(null, { limit: 1_000 });
  const child = sample.find(({ depth }) => depth === 1);
  const root = sample.find(({ id }) => id === child?.parentId);
  const [leaves] = sample
    .flatMap((first, index): Subject["leaves"][] => {
      const second = sample[index + 1];
      return second?.depth === first.depth && second.childrenCount === 0 ? [[first, second]] : [];
    })
    .toSorted(([a], [b]) => b.depth - a.depth);
  if (!root || !child || !leaves) throw new Error(`The tree ${slug} is too flat or too small to measure`);
  return {
    slug,
    title: count(size) + (slug === "real" ? " (real)" : ""),
    size,
    api,
    uncached: stand.uncachedClient().tree(slug),
    root,
    child,
    leaves,
    sample,
  };
}
