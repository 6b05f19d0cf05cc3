export interface Languages {
  /** The tree's language that best matches the requested language, if any matches. */
  chosen: string | undefined;
  /** Where to look for a text, best first. Ends in the default language. */
  chain: string[];
}

/** `de-CH` is served by `de-CH`, else by `de`, else by another kind of German. */
export function languagesFor(offered: readonly [string, ...string[]], asked = offered[0]): Languages {
  const subtags = asked.split("-");
  const near = subtags
    .map((_, dropped) => subtags.slice(0, subtags.length - dropped).join("-"))
    .filter((tag) => offered.includes(tag));
  const chosen = near[0] ?? offered.find((tag) => tag.split("-")[0] === subtags[0]);
  return { chosen, chain: [...new Set([chosen ?? offered[0], ...near, offered[0]])] };
}
