import type { Command } from "./commands";

const idKeys = new Set([
  "id",
  "ids",
  "parentId",
  "into",
  "except",
  "from",
  "to",
  "moveItemsTo",
  "categoryId",
  "before",
  "after",
  "firstChildOf",
  "lastChildOf",
]);
const nestingKeys = new Set(["placement", "attach", "detach", "edits"]);

/** The command, with real ids in place of the temporary ones that `realIds` knows. */
export function resolveTemporaryIds<C extends Command>(command: C, realIds: Record<string, number>): C {
  const resolve = (value: unknown): unknown => {
    if (typeof value === "number") return realIds[value] ?? value;
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [
        key,
        idKeys.has(key) || nestingKeys.has(key) ? resolve(inner) : inner,
      ]),
    );
  };
  return resolve(command) as C;
}
