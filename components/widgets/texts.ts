/**
 * Every text that the widgets show. They are plain strings, so that replacements can be passed through an attribute
 * or from a server component.
 */
const defaultTexts = {
  placeholder: "Choose a category",
  search: "Search",
  categories: "Categories",
  loading: "Loading…",
  empty: "No categories",
  noMatches: "Nothing matches “{text}”",
  matches: "Matches: {count}",
  synonym: "also {synonym}",
  failed: "Couldn’t load the categories. {reason}",
  noRoot: "There is no category {value} to start from.",
  retry: "Retry",
  clear: "Clear",
  unknown: "Unknown category ({value})",
  required: "Choose a category.",
  notChosen: "Not chosen",
  finishChoosing: "Choose a category from the list, or press Escape to drop what you typed.",
  remove: "Remove {name}",
  showAll: "{count} more",
  showFewer: "Show fewer",
  count: "{count} of {max}",
  overMax: "You can choose at most {max}.",
  tooLarge: "{name} holds more than {limit} categories. Choose smaller branches.",
  noCode: "{name} has no code, so it can’t be chosen.",
  tickedUnseen: "All of {name} is ticked, including what the search hides.",
  untickedUnseen: "All of {name} is unticked, including what the search hides.",
  usePicker: "There are more than {limit} categories, too many for a select. Use the picker instead.",
  breadcrumbs: "Breadcrumb",
  unfold: "Show the whole path",
};

export type Texts = typeof defaultTexts;

export type Say = (text: keyof Texts, values?: Record<string, string | number>) => string;

export const translator =
  (texts?: Partial<Texts>): Say =>
  (text, values = {}) =>
    (texts?.[text] ?? defaultTexts[text])
      .replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole))
      .trim();
