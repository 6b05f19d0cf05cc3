import { commandLine } from "@/lib/auth/actor";
import { addKey } from "@/lib/auth/keys";
import { createClient } from "@/lib/client";
import { respond } from "../respond";

const server = "http://espalier.test";

/** A `fetch` that calls the API without a socket. With an actor, every request counts as theirs. */
export const fetchFrom = (db, actor?) => async (url, init) => {
  const request = new Request(url, init);
  const reply = await respond(request, db, actor && (async () => actor));
  if (request.method === "HEAD") await reply.discard();
  return new Response(request.method === "HEAD" ? null : reply.body, reply);
};

/** The API without a socket, for a new key of that role or, with null, for nobody. */
export async function caller(db, role, trees?) {
  const key = role && (await addKey({ db, actor: commandLine }, { name: `The ${role}`, role, trees }));
  const fetch = fetchFrom(db);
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
