/**
 * Tells the values that the editor wrote to the URL from those of a link that was followed. The router reports both
 * kinds, in order but late, and it may leave some out. While it is behind, it even puts the older value back in the URL.
 */
export class OwnWrites<Value> {
  #unreported: Value[] = [];

  add(value: Value): void {
    this.#unreported.push(value);
  }

  /** Whether a reported value is one of these writes. That write and those before it then count as reported. */
  claim(reported: Value): boolean {
    const index = this.#unreported.indexOf(reported);
    this.#unreported = index < 0 ? [] : this.#unreported.slice(index + 1);
    return index >= 0;
  }
}
