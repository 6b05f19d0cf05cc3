import type { Field } from "./answers";
import { ownerKey } from "./slots";

/**
 * The category whose value of a field applies to the first of `line`, which goes on with its parent, and so on up.
 * `has` tells whether a category has a value of its own. An alt text never comes from further up than its image.
 */
export function supplierOf<Member>(
  { key, inherited }: Field,
  line: Iterable<Member>,
  has: (member: Member, key: string) => boolean,
): Member | undefined {
  const owner = ownerKey(key);
  for (const member of line) {
    if (has(member, key)) return member;
    if (!inherited || has(member, owner)) break;
  }
  return undefined;
}
