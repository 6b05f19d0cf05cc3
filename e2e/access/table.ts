import { png } from "@/lib/images/testing/pictures";

// Who may use what. A row is `[audience, request]`, where the request is made from a fresh scene (scene.ts),
// and must succeed for the first of that audience. A third entry names the verdict to expect instead.

/** Everyone else is turned away. */
export const audiences = {
  anyone: [
    "nobody",
    "viewer",
    "outsider",
    "editor",
    "admin key",
    "admin",
    "disabled",
    "other site",
    "revoked key",
  ],
  /** While the tree is public, so is this. */
  readers: ["viewer", "editor", "admin key", "admin"],
  members: ["viewer", "editor", "admin key", "admin"],
  editors: ["editor", "admin key", "admin"],
  admins: ["admin key", "admin"],
  "any role": ["outsider", "viewer", "editor", "admin key", "admin"],
  "any editor": ["outsider", "editor", "admin key", "admin"],
  people: ["outsider", "viewer", "editor", "admin"],
  "admins in person": ["admin"],
  /** Those who lack the link or password, whoever they are. */
  none: [],
};

const none = () => ({});
const move = (s) => ({ type: "move", ids: [s.drinks], placement: { before: s.food } });
const attach = (s) => ({ attach: [{ itemId: s.loose, categoryId: s.food }] });

/** By the ids of the OpenAPI document. Words after the id tell apart several rows for one operation. */
export const operationRows = {
  getOpenApi: ["anyone", none],
  listTrees: ["any role", none],
  createTree: ["admins", (s) => ({ body: { name: s.fresh } })],
  getTree: ["readers", none],
  configureTree: ["admins", () => ({ body: { restrictDelete: true } })],
  measureFieldImpact: ["admins", () => ({ body: { fields: [] } })],
  deleteTree: ["admins", (s) => ({ query: `name=${s.name}` })],

  listCategories: ["readers", none],
  "listCategories by search": ["readers", () => ({ query: "q=food" })],
  "listCategories by id": ["readers", (s) => ({ query: `ids=${s.food}` })],
  "listCategories untranslated": ["members", () => ({ query: "untranslated=de" })],
  "listCategories by a filter": ["members", () => ({ query: "only=hidden" })],
  "listCategories by search and a filter": ["members", () => ({ query: "q=food&only=empty" })],
  countItemsByCategory: ["members", (s) => ({ query: `ids=${s.food}` })],
  listChildIds: ["members", none],
  getCategory: ["readers", (s) => ({ id: s.food })],
  createCategory: ["editors", () => ({ body: { name: "New" } })],
  updateCategory: ["editors", (s) => ({ id: s.food, body: { name: "New" } })],
  moveCategory: ["editors", (s) => ({ id: s.food, body: { lastChildOf: s.drinks } })],
  copyCategory: ["editors", (s) => ({ id: s.food, body: {} })],
  mergeCategory: ["editors", (s) => ({ id: s.food, body: { into: s.drinks } })],
  batch: ["editors", (s) => ({ body: { commands: [move(s)] } })],
  "batch with settings": [
    "admins",
    (s) => ({ body: { commands: [move(s), { type: "configure", name: "New" }] } }),
  ],
  updateCategories: ["editors", (s) => ({ body: { edits: [{ ids: [s.food, s.drinks], visible: false }] } })],
  replaceText: ["editors", () => ({ body: { find: "Food", replacement: "Fare" } })],
  previewReplace: ["members", () => ({ body: { find: "Food", replacement: "Fare" } })],
  mergeCategories: ["editors", (s) => ({ body: { ids: [s.food], into: s.drinks } })],
  previewMerge: ["members", (s) => ({ body: { ids: [s.food], into: s.drinks } })],
  moveItems: ["editors", (s) => ({ body: { from: [s.food], to: s.drinks } })],
  plantOutline: ["editors", () => ({ body: { lines: [{ name: "New", depth: 0 }] } })],
  wrapCategories: ["editors", (s) => ({ body: { ids: [s.food], name: "New" } })],
  sortChildren: ["editors", () => ({ body: { parentId: null } })],

  uploadImage: ["editors", async () => ({ file: await png("blue") })],
  getImage: ["readers", (s) => ({ digest: s.image.split("/").at(-1) })],

  getSizes: ["members", none],
  getFindings: ["members", () => ({ query: "kind=same-name" })],
  listFindingCategories: ["members", () => ({ query: "kind=only-child" })],

  trashCategory: ["editors", (s) => ({ id: s.food })],
  measureImpact: ["members", (s) => ({ body: { ids: [s.food] } })],
  listTrash: ["members", none],
  listTrashedChildren: ["members", (s) => ({ id: s.trashed })],
  getTrashedPath: ["members", (s) => ({ id: s.trashed })],
  countUndone: ["members", none],
  restoreCategory: ["editors", (s) => ({ id: s.trashed, body: {} })],
  eraseBranch: ["editors", (s) => ({ id: s.trashed })],
  emptyTrash: ["editors", none],

  listChanges: ["members", none],
  "listChanges with values": ["members", () => ({ query: "edits=true" })],
  "listChanges filtered, with categories": ["members", () => ({ query: "direction=do&categories=true" })],
  listChangeFacets: ["members", none],
  followChanges: ["members", () => ({ query: "since=0" })],
  undo: ["editors", () => ({ body: {} })],
  "undo of settings": ["admins", (s) => ({ body: { version: s.settingsVersion } })],
  redo: ["editors", (s) => s.editor.undo().then(none)],
  measurePruning: ["admins", () => ({ query: "before=2000-01-01" })],
  pruneHistory: ["admins", () => ({ query: "before=2000-01-01" })],
  "batch that prunes": [
    "admins",
    () => ({ body: { commands: [{ type: "pruneHistory", before: "2000-01-01" }] } }),
  ],

  importFile: ["editors", () => ({ file: "Toys > Dolls" })],
  "importFile as a dry run": ["editors", () => ({ query: "dryRun=true", file: "Toys > Dolls" })],
  "importFile into a new tree": ["admins", (s) => ({ slug: s.fresh, file: "Toys > Dolls" })],
  exportFile: ["members", () => ({ query: "format=json" })],

  listItems: ["any role", none],
  "listItems of a category": ["members", (s) => ({ query: `in=${s.slug}:${s.food}` })],
  "listItems that a tree lacks": ["members", (s) => ({ query: `unlinkedIn=${s.slug}` })],
  countItems: ["any role", none],
  "countItems of a category": ["members", (s) => ({ query: `in=${s.slug}:${s.food}` })],
  getItem: ["any role", (s) => ({ id: s.item })],
  createItem: ["any editor", () => ({ body: { title: "New" } })],
  "createItem with a link": ["editors", (s) => ({ body: { title: "New", links: [s.link] } })],
  putItems: ["any editor", (s) => ({ body: { items: [{ key: s.fresh }] } })],
  updateItem: ["any editor", (s) => ({ id: s.item, body: { title: "New" } })],
  "updateItem to detach it": ["editors", (s) => ({ id: s.item, body: { title: "New", detach: [s.link] } })],
  deleteItem: ["any editor", (s) => ({ id: s.loose })],
  "deleteItem that is linked": ["editors", (s) => ({ id: s.item })],
  deleteItems: ["editors", (s) => ({ body: { ids: [s.loose, s.item] } })],
  linkItems: ["editors", (s) => ({ body: attach(s) })],
};

function form(fields) {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) data.set(name, value);
  return [null, data];
}
const guess = (s) => form({ token: "a guess", email: `${s.fresh}@example.com`, password: "a long guess" });

export const actionRows = {
  changeTree: ["editors", (s) => [s.slug, { commands: [move(s)] }]],
  "changeTree with settings": ["admins", (s) => [s.slug, { commands: [{ type: "configure", name: "New" }] }]],
  addTree: ["admins", (s) => [{ name: s.fresh }]],
  removeTree: ["admins", (s) => [s.slug, s.name]],

  addItem: ["any editor", () => [{ title: "New" }]],
  "addItem with a link": ["editors", (s) => [{ title: "New", links: [s.link] }]],
  changeItem: ["any editor", (s) => [s.item, { title: "New" }]],
  "changeItem to detach it": ["editors", (s) => [s.item, { detach: [s.link] }]],
  removeItems: ["editors", (s) => [[s.item]]],

  invite: ["admins in person", (s) => [{ email: `${s.fresh}@example.com`, role: "admin" }]],
  setRole: ["admins in person", async (s) => [await s.invited(), { role: "admin" }]],
  setDisabled: ["admins in person", async (s) => [await s.invited(), true]],
  resetPassword: ["admins in person", async (s) => [await s.invited()]],
  removePerson: ["admins in person", async (s) => [await s.invited()]],
  addKey: ["admins in person", (s) => [{ name: s.fresh, role: "admin" }]],
  revokeKey: ["admins in person", (s) => [s.revokedKeyId]],

  setOwnName: ["people", () => [{ name: "New" }]],
  // The right password would end the session that the other rows use.
  setOwnPassword: ["people", () => [{ current: "a guess", password: "a new password" }], "invalid"],
  signOut: ["anyone", () => []],
  signIn: ["none", guess],
  setUp: ["none", guess],
  join: ["none", guess],
};

/** A key opens no page, whatever its audience. */
export const pageRows = {
  "/": ["people"],
  "/items": ["people"],
  "/settings/account": ["people"],
  "/settings/keys": ["admins in person"],
  "/settings/people": ["admins in person"],
  "/trees/[slug]": ["members"],
  "/trees/[slug]/embed": ["members"],
  "/trees/[slug]/history": ["members"],
  "/trees/[slug]/import": ["members"],
  "/trees/[slug]/overview": ["members"],
  "/trees/[slug]/settings": ["admins in person"],
  "/trees/[slug]/trash": ["members"],
  "/api/docs": ["anyone"],
  "/join": ["anyone"],
  "/setup": ["anyone"],
  "/sign-in": ["anyone"],
};

export const routeRows = {
  "/api/health": ["anyone"],
  "/embed.js": ["anyone"],
};

/** Its operations have rows of their own. */
export const apiRoute = "/api/v1/[[...path]]";
