/** Trims, and makes each run of white space one space. */
export const tidy = (value: string) => value.normalize("NFC").replace(/\s+/g, " ").trim();

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
