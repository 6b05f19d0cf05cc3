import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { floors } from "./floors.js";

/** @typedef {import("dependency-cruiser").IRegularForbiddenRuleType} Rule */

const tests = /\.test\.tsx?$|(^|\/)testing(\/|$)/;

/** @param {string[]} paths */
const within = (paths) => `^(${paths.map((path) => path.replaceAll(".", "\\.")).join("|")})(/|$)`;

/** @param {string} folder */
const entriesOf = (folder) =>
  readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !tests.test(name));

/**
 * The folder's floors, each a list of rooms. A room is the paths that may import each other.
 * @param {string} folder
 */
function roomsOf(folder) {
  const named = (floors[folder] ?? ["*"]).map((floor) => floor.split(" "));
  const others = entriesOf(folder).filter(({ name }) => !named.flat().includes(name));
  const unplaced = others.find((entry) => entry.isDirectory() || !named.flat().includes("*"));
  if (unplaced && folder !== ".") throw new Error(`Give ${folder}/${unplaced.name} a floor in floors.js`);

  const files = others.filter((entry) => entry.isFile()).map(({ name }) => name);
  return named.map((floor) =>
    floor.map((name) => (name === "*" ? files : [name]).map((each) => posix.join(folder, each))),
  );
}

/**
 * @param {string} folder
 * @returns {Rule[]}
 */
function rulesIn(folder) {
  const levels = roomsOf(folder);
  return levels.flatMap((floor, level) =>
    floor.flatMap((room) => {
      const closed = levels.slice(0, level + 1).flatMap((rooms) => rooms.filter((other) => other !== room));
      if (room.length === 0 || closed.flat().length === 0) return [];
      // Next wants server actions under app/, and an open tab knows them by their path.
      const to = {
        path: within(closed.flat()),
        ...(room[0] === "components" && { pathNot: "^app/actions/" }),
      };
      return {
        name: "floors",
        comment: "Import only from lower floors: see floors.js",
        from: { path: within(room) },
        to,
      };
    }),
  );
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
const withSubfolders = (folder) => [
  folder,
  ...entriesOf(folder)
    .filter((entry) => entry.isDirectory() && entry.name !== "migrations")
    .flatMap(({ name }) => withSubfolders(`${folder}/${name}`)),
];

/** @param {string[]} names */
const packages = (...names) => within(names.map((name) => `node_modules/${name}`));

const inBrowser = within(["components", "lib/client", "lib/model"]);
/** @type {import("dependency-cruiser").DependencyType[]} */
const core = ["core"];
/** @type {import("dependency-cruiser").DependencyType[]} */
const typeOnly = ["type-only"];

/** @type {Rule[]} */
const boundaries = [
  { name: "circle", comment: "These files import each other", from: {}, to: { circular: true } },
  { name: "test-code", comment: "Only tests may import test code", from: {}, to: { path: tests.source } },
  {
    name: "no-floor",
    comment: "Give this folder a floor in floors.js",
    from: {},
    to: {
      path: "/",
      pathNot: within(
        ["node_modules", ...(floors["."] ?? []).flatMap((floor) => floor.split(" "))].filter(
          (name) => name !== "*",
        ),
      ),
      dependencyTypesNot: core,
    },
  },
  { name: "unresolved", comment: "This import leads nowhere", from: {}, to: { couldNotResolve: true } },
  {
    name: "server-actions",
    comment: "Server actions draw nothing",
    from: { path: within(["app/actions", "app/context.ts"]) },
    to: { path: "^(components|app)/", pathNot: within(["app/actions", "app/context.ts"]) },
  },
  {
    name: "sql",
    comment: "SQL belongs in lib or db",
    from: { path: within(["app", "cli", "components"]) },
    to: { path: packages("drizzle-orm", "postgres"), dependencyTypesNot: typeOnly },
  },
  {
    name: "next",
    comment: "This code also runs outside Next",
    from: { path: within(["lib", "db", "components/widgets"]) },
    to: { path: packages("next") },
  },
  {
    name: "browser",
    comment: "A browser loads this, so of lib and db it may use only model, client and tree/memory",
    from: { path: inBrowser },
    to: {
      path: within(["lib", "db"]),
      pathNot: within(["lib/client", "lib/model", "lib/tree/memory"]),
      dependencyTypesNot: typeOnly,
    },
  },
  ...[
    { dependencyTypes: core },
    { path: packages("drizzle-orm", "postgres", "better-auth", "next/headers.js") },
  ].map((to) => ({
    name: "server-package",
    comment: "A browser loads this, and has no such module",
    from: { path: inBrowser },
    to: { ...to, dependencyTypesNot: typeOnly },
  })),
  {
    name: "widget-packages",
    comment: "Widgets bring no package but React to other people's pages",
    from: { path: within(["components/widgets"]) },
    to: { path: "^node_modules/", pathNot: packages("react", "react-dom", "@types") },
  },
  {
    name: "widgets",
    comment: "Widgets run in other people's pages, on lib/client and lib/tree/memory alone",
    from: { path: within(["components/widgets"]) },
    to: {
      path: within(["app", "components", "db", "lib"]),
      pathNot: within([
        "components/widgets",
        "lib/client",
        "lib/tree/memory",
        "lib/model/fold.ts",
        "lib/model/search.ts",
        "lib/model/spelling.ts",
        "lib/model/text.ts",
        "lib/model/answers.ts",
      ]),
    },
  },
  {
    name: "tree-library",
    comment: "lib/tree imports only itself and drizzle-orm",
    from: { path: within(["lib/tree"]) },
    to: { pathNot: within(["lib/tree", "node_modules/drizzle-orm"]) },
  },
  {
    name: "pure",
    comment: "This code runs anywhere, and imports no package",
    from: { path: within(["lib/tree/memory", "components/editor/model"]) },
    to: { pathNot: within(["lib", "components/editor/model"]) },
  },
];

const folders = [".", ...["lib", "components", "db", "cli"].flatMap(withSubfolders)];

/** @type {import("dependency-cruiser").IConfiguration} */
const configuration = {
  forbidden: [...folders.flatMap(rulesIn), ...boundaries].map((rule) => ({
    ...rule,
    from: { ...rule.from, pathNot: tests.source },
    severity: "error",
  })),
  options: {
    exclude: "^compatibility/releases/",
    doNotFollow: `node_modules|${tests.source}`,
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default", "types"],
    },
  },
};

export default configuration;
