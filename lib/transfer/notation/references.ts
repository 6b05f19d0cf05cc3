/** What files put where a root has no parent. */
export const isRootMark = (value: string) =>
  /^(|0|0\.0|-1|-|null|nil|none|nan|n\/a|\\N|root|false|\/)$/i.test(value);

/** `1/14`, `/1/14/`, `1.14`, `{1,14}` and the like. */
export const idsOfAncestry = (value: string) => value.split(/[\x1f\s/.,;|>:{}[\]]+/).filter(Boolean);
