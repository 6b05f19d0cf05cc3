import { categories } from "@/db/schema";
import { fromDefinition } from "@/lib/tree/nested-set";
import { define } from "@/lib/tree/sql/layout";
import type { ShapeOf } from "@/lib/tree/types";

// Every writer has locked its tree's row, and updates it. The library's own lock would only add a round trip.
export const categorySet = fromDefinition<ShapeOf<typeof categories, "treeId" | "zone", object>>({
  ...define(categories, { scope: ["treeId", "zone"] }),
  lock: false,
});
