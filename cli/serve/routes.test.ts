import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { plant } from "@/lib/verbs/testing/plant";
import { adminKey } from "../testing/faults";
import { Listener } from "./listener";
import { route } from "./routes";

const { db } = await testDatabase();
const tree = await plant(db, Array.from({ length: 1_000 }, (_, n) => `Größe ${n}`).join("\n"));
const authorization = `Bearer ${await adminKey(db)}`;
const base = `/api/v1/trees/${tree.slug}`;

const listener = await Listener.open("127.0.0.1", 0);
listener.answerWith(await route(db, async (_, response) => void response.end("a page")));
afterAll(() => listener.close());

/** Unlike `fetch`, this sends and gives exactly what is on the wire. */
async function open(path, headers = {}, method = "GET", body?) {
  const options = {
    host: "127.0.0.1",
    port: listener.port,
    path,
    method,
    headers: { authorization, ...headers },
  };
  const [response] = await once(request(options).end(body), "response");
  return response;
}

async function ask(...args) {
  const response = await open(...args);
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

const gzip = { "accept-encoding": "gzip" };

test.each([
  ["a read", `${base}/categories`],
  ["a large read", `${base}/categories?limit=5000`],
  ["an export", `${base}/export?format=csv`],
  ["the OpenAPI document", "/api/v1/openapi.json"],
  ["the widgets' script", "/embed.js"],
])("%s is compressed only for a client that accepts it", async (_, path) => {
  // Twice, so that the cache has both forms to mix up.
  for (let round = 0; round < 2; round++) {
    const [packed, plain] = [await ask(path, gzip), await ask(path)];
    expect([packed.headers["content-encoding"], plain.headers["content-encoding"]]).toEqual([
      "gzip",
      undefined,
    ]);
    expect(packed.headers.vary).toContain("Accept-Encoding");
    expect(gunzipSync(packed.body).equals(plain.body)).toBe(true);
    expect(packed.body.length).toBeLessThan(plain.body.length / 2);
  }
});

test.each([
  ["br, GZIP;q=0.5", "gzip"],
  ["*", "gzip"],
  ["gzip;q=0, *", undefined],
  ["gzip ; q=0.000", undefined],
  ["br, identity", undefined],
  ["", undefined],
])("Accept-Encoding: %s", async (accepted, encoding) => {
  const { headers } = await ask(`${base}/categories`, { "accept-encoding": accepted });
  expect(headers["content-encoding"]).toBe(encoding);
});

test("a short answer, a workbook and a stream of events are sent as they are", async () => {
  for (const path of [base, `${base}/export?format=xlsx`, `${base}/events`]) {
    const response = await open(path, gzip);
    expect([response.statusCode, response.headers["content-encoding"]]).toEqual([200, undefined]);
    response.destroy();
  }
});

test.each([`${base}/categories`, "/embed.js"])(
  "%s answers HEAD and a current tag without a body",
  async (path) => {
    const { headers } = await ask(path, gzip);
    const head = await ask(path, gzip, "HEAD");
    expect([head.body.length, head.headers["content-length"]]).toEqual([0, headers["content-length"]]);
    const known = await ask(path, { ...gzip, "if-none-match": headers.etag });
    expect([known.status, known.body.length, known.headers.etag]).toEqual([304, 0, headers.etag]);
  },
);

test("a HEAD of an endless stream ends", async () => {
  expect((await ask(`${base}/events`, {}, "HEAD")).status).toBe(200);
});

test("a body that turns out too large while it arrives still gets its refusal", async () => {
  const chunked = { "transfer-encoding": "chunked" };
  const { status, body } = await ask(`${base}/batch`, chunked, "POST", Buffer.alloc(20 * 2 ** 20, " "));
  expect([status, JSON.parse(body).code]).toEqual([413, "too_large"]);
});

test("a whole URL and a closing slash reach the API, and other paths go to the pages", async () => {
  for (const path of [`http://127.0.0.1${base}`, `${base}/`])
    expect(JSON.parse((await ask(path)).body).data.slug).toBe(tree.slug);
  for (const path of ["/api/v10", "/api/v1//trees", "/embed.json", "/api/docs"])
    expect(String((await ask(path)).body)).toBe("a page");
});
