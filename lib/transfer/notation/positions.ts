/** The number in a cell of positions, or NaN. */
export const positionIn = (text: string) =>
  Number.parseFloat((/^[ -~]*$/.test(text) ? text : text.normalize("NFKC")).replace(",", "."));

/** What dumps put for no value. */
export const isNull = (text: string) => /^(null|\\N|)$/i.test(text);
