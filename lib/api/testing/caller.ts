import { commandLine } from "@/lib/auth/actor";
import { identify } from "@/lib/auth/identify";
import { addKey } from "@/lib/auth/keys";
import { createClient } from "@/lib/client";
import { respond } from "../respond";

const server = "http://espalier.test";

/** The API without a socket, for a new key of that role or, with null, for nobody. */
export async function caller(db, role, trees?) {
  const key = role && (await addKey({ db, actor: commandLine }, { name: `The ${role}`, role, trees }));
  const fetch = (url, init) => {
    const request = new Request(url, init);
    return respond(request, async () => ({ db, actor: await identify(db, request.headers) }));
  };
  /** Takes a request line, such as `GET /trees`. A plain object is sent as JSON. */
  async function call(line, body?, headers = {}) {
    const [method, path] = line.split(" ");
    const response = await fetch(`${server}/api/v1${path}`, {
      method,
      headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
      body: body?.constructor === Object ? JSON.stringify(body) : body,
      duplex: "half",
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      ...JSON.parse(text || "{}"),
    };
  }
  return { call, fetch, key, server, client: createClient({ server, key, fetch }) };
}
