import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { Listener } from "./listener";

const listener = await Listener.open("127.0.0.1", 0);
listener.answerWith(async (request, response) => {
  response.end(JSON.stringify(new URL(listener.address + request.url).searchParams.getAll("codes")));
});
afterAll(() => listener.close());

const codes = (count) => `/api/v1/trees/shop/categories?${`codes=${"x".repeat(255)}&`.repeat(count)}`;

test("an address has room for 5,000 of the longest codes", async () => {
  const answer = await (await fetch(`${listener.address}${codes(4_999)}codes=Gr%C3%BCn+%26+Co`)).json();
  expect(answer).toEqual([...Array(4_999).fill("x".repeat(255)), "Grün & Co"]);
});

test.for([
  ["a look-up", codes(20_000), {}, 431, "fewer ids, codes or keys"],
  ["the address of a page", `/sign-in?next=${"x".repeat(40_000)}`, {}, 414, "at most 32 kB"],
  ["a list of parameters", `/api/v1/trees?${"a&".repeat(900_000)}`, {}, 414, "10,000 parameters"],
  ["a page's list of parameters", `/?${"a&".repeat(8_000)}`, {}, 414, "200 parameters"],
  ["a cookie", "/", { cookie: "x".repeat(40_000) }, 431, "with its cookies"],
])("%s that is too long gets a problem that says so", async ([, path, headers, status, cause]) => {
  const answer = await fetch(listener.address + path, { headers });
  expect([answer.status, answer.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
  expect(await answer.json()).toMatchObject({
    status,
    code: "too_large",
    detail: expect.stringContaining(cause),
  });
});

test("so does what is not HTTP", async () => {
  const socket = connect(listener.port, "127.0.0.1");
  socket.write("Good morning\r\n\r\n");
  expect(await text(socket)).toMatch(/^HTTP\/1.1 400 .*"detail":"The request is not valid HTTP"/s);
});
