const removing = ["merge", "trash a branch", "restore"];

/** Wishes that bear on each other. A story keeps mostly to one theme, so that its changes meet. */
export const themes = Object.values({
  places: ["create", "plant", "move", "wrap", "sort", "set a code", "import", "mirror", ...removing],
  sight: [
    "hide",
    "edit many",
    "show",
    "move",
    "copy",
    "wrap",
    "merge",
    "trash and adopt",
    "trash and rootify",
  ],
  links: [
    "attach",
    "mark as main",
    "mark as main",
    "detach",
    "move items",
    "delete an item",
    "erase",
    ...removing,
  ],
  trash: [
    "trash a branch",
    "restore",
    "restore",
    "trash and adopt",
    "restrict deleting",
    "empty the trash",
    "plant",
  ],
  texts: [
    "rename",
    "rename",
    "type a slug",
    "describe",
    "move",
    "copy",
    "import the tree's export",
    "rename the tree",
  ],
  languages: [
    ...["add a language", "remove a language", "change the default language", "relabel a language"],
    ...[
      "import a language",
      "translate everything",
      "change the default language",
      "rename",
      "create",
      ...removing,
    ],
  ],
  fields: [
    ...[
      "add a field",
      "remove a field",
      "retype a field",
      "add a choice",
      "drop a choice",
      "rename a choice",
    ],
    ...["import a field", "set a value", "set a value", "set a value", ...removing],
  ],
});
