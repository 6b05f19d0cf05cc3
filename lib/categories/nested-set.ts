import { categories } from "@/db/schema";
import { nestedSet } from "@/lib/tree";

export const categorySet = nestedSet(categories, { scope: ["treeId", "zone"] });
