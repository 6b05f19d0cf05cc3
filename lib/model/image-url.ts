// An image's URL names no tree, so it stays the same when the tree gets another address, or a category is copied to
// another tree.

const start = "/api/v1/images/";

/** Finds an image's URL in a text, and captures its digest. JavaScript and Postgres read it alike. */
export const imageMention = `${start}([0-9a-f]{64})`;

const [whole, anywhere] = [new RegExp(`^${imageMention}$`), new RegExp(imageMention, "g")];

export const imageUrl = (digest: string) => start + digest;

/** Undefined unless the value is an image's URL. */
export const digestOf = (value: unknown) => (typeof value === "string" ? whole.exec(value)?.[1] : undefined);

/** The digests of all the images that a value refers to, as Markdown may. */
export const digestsIn = (value: unknown): string[] =>
  typeof value === "string" && value.includes(start)
    ? Array.from(value.matchAll(anywhere), ([, digest = ""]) => digest)
    : [];
