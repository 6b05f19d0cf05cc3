/**
 * What may import what. For each folder, its floors from the top down: an entry imports only from the floors below
 * its own, type imports included. `*` stands for the files that are not named, which may also import each other.
 * `npm run floors` checks this, and that no files import each other in a circle.
 *
 * @type {Record<string, string[]>}
 */
export const floors = {
  ".": ["bench compatibility", "app cli *", "components playwright scripts", "lib bin", "db package.json"],
  cli: ["main.ts", "program.ts", "serve", "*"],
  db: ["embedded", "*", "schema migrations"],

  lib: [
    "api client",
    "transfer backup sample",
    "items",
    "verbs",
    "history",
    "changes",
    "categories images",
    "trees",
    "auth",
    "model",
    "tree *",
  ],
  "lib/api": ["respond.ts", "routes.ts", "operations", "openapi.ts", "operation.ts tagged.ts", "cache", "*"],
  "lib/categories": ["search overview", "read", "*"],
  "lib/changes": ["write.ts", "addresses.ts", "steps", "*"],
  "lib/transfer": [
    "worker",
    "import.ts export",
    "examine.ts",
    "apply preview stored-items.ts images.ts",
    "compare",
    "checks",
    "read.ts",
    "readings",
    "shapes",
    "forest",
    "columns lists open.ts",
    "documents",
    "containers",
    "decode titles notation",
    "*",
  ],
  "lib/transfer/compare": ["compare.ts", "match.ts", "edited", "*"],
  "lib/tree": ["index.ts", "nested-set.ts", "tree.ts", "upkeep", "write", "read", "*", "sql", "memory"],

  components: [
    "editor overview trees trash transfer embed reference",
    "history items",
    "sync",
    "shell",
    "access",
    "forms",
    "ui widgets",
  ],
  "components/editor": [
    "editor.tsx",
    "table",
    "tree details dialogs toolbar notices",
    "menus.tsx effects",
    "actions",
    "store",
    "lists",
    "model",
  ],
  "components/trees": ["settings", "*"],
  "components/widgets": [
    "index.ts elements",
    "breadcrumbs checkbox-tree picker select",
    "field tree",
    "props.ts frame",
    "source texts.ts",
  ],
};
