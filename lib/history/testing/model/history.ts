/** The changes that were made, oldest first. */
export class History {
  changes = [];

  add(change) {
    const { reverts } = change;
    change.direction = !reverts ? "do" : reverts.direction === "undo" ? "redo" : "undo";
    if (reverts) reverts.revertedBy = change;
    this.changes.push(change);
  }

  /** The change that an undo or redo of this person's means, if any. */
  target(person, { type, act }) {
    if (act) return this.changes.find((change) => change.act.number === act);
    const own = this.changes.filter((change) => change.act.person === person);
    if (type === "undo")
      return own.findLast(({ direction, revertedBy }) => direction !== "undo" && !revertedBy);
    const last = own.findLast(
      ({ direction, revertedBy }) => direction === "do" || (direction === "undo" && !revertedBy),
    );
    return last?.direction === "undo" ? last : undefined;
  }

  /** The later changes that still stand: one that is taken back cancels out with what took it back. */
  standingAfter(change) {
    const standing = new Set();
    for (const later of this.changes.slice(this.changes.indexOf(change) + 1))
      if (!standing.delete(later.reverts)) standing.add(later);
    return [...standing];
  }
}
