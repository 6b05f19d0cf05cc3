export const limits = {
  categories: 2_000_000,
  /** Levels in a tree. Roots have depth 0, so the deepest category has depth 99. */
  levels: 100,
  name: 255,
  slug: 255,
  code: 255,
  description: 20_000,
  /** Synonyms of one category in one language. Each is as long as a name at most. */
  synonyms: 100,
  imageBytes: 20 * 1024 * 1024,
  /** Width times height, of all the frames of an animation together. */
  imagePixels: 50_000_000,
  fileBytes: 200 * 1024 * 1024,
  /** A page of a list, or of an export, ends early when it has about this much. It has at least one entry. */
  pageBytes: 8 * 1024 * 1024,
  /** The size limit of an answer that can't be cut into pages. */
  answerBytes: 32 * 1024 * 1024,
  /** The size limit of the descriptions and field values in one copy command. */
  copyBytes: 500 * 1024 * 1024,
  /** An undo of more categories than this is large: with `ask`, it needs confirming. */
  quietUndo: 100,
  /** Categories, or links, that one command names. */
  selection: 50_000,
  /** Commands in one batch. */
  batch: 1_000,
  password: { shortest: 8, longest: 256 },
  /** How long an invitation or a reset link works. */
  linkDays: 7,
} as const;
