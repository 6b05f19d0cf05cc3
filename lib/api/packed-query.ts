// The time that Next spends on a URL grows with the square of its number of parameters: a second for 5,000 codes, and
// minutes for many more. So the server packs a long query into one parameter for Next, and the API unpacks it.

/** The most parameters that Next gets to see. */
export const fewParameters = 200;

const packed = "packed";

export const packQuery = (query: string) => `${packed}=${Buffer.from(query).toString("base64url")}`;

export function queryOf({ url }: Pick<Request, "url">): URLSearchParams {
  const { searchParams } = new URL(url);
  const inside = searchParams.size === 1 ? searchParams.get(packed) : null;
  return inside === null ? searchParams : new URLSearchParams(Buffer.from(inside, "base64url").toString());
}
