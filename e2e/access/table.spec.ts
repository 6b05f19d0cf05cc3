import { createClient } from "../../lib/client";
import { expect, test } from "../../playwright";
import { secret, setScene } from "./scene";
import * as surface from "./surface";
import { actionRows, apiRoute, audiences, operationRows, pageRows, routeRows } from "./table";

const refusals = ["unauthenticated", "forbidden", "not_found", "rate_limited"];
const nameOf = (title) => title.split(" ")[0];

let callers, keys, operations;

test.beforeAll(async ({ espalier, browser }) => {
  test.setTimeout(180_000);
  const { url, run } = espalier;
  const tag = crypto.randomUUID().slice(0, 8);
  await createClient({ server: url, key: espalier.key }).createTree({ name: "Other", slug: `other-${tag}` });

  async function session(name, ...grant) {
    const email = `${name}-${tag}@example.com`;
    await run(["user", "add", email, ...grant, "--password-stdin"], { input: "correct horse" });
    const page = await browser.newPage({ javaScriptEnabled: false });
    await page.goto(`${url}/sign-in`);
    await page.getByLabel("Email").fill(email);
    await page.getByLabel("Password").fill("correct horse");
    await page.getByRole("button", { name: "Sign in" }).click();
    await page.waitForURL(`${url}/`);
    const cookies = await page.context().cookies();
    await page.close();
    return { cookie: cookies.map(({ name, value }) => `${name}=${value}`).join("; "), origin: url };
  }

  const [viewer, outsider, admin, disabled, editorKey, revokedKey] = await Promise.all([
    session("viewer", "--role=viewer"),
    session("outsider", "--role=editor", `--tree=other-${tag}`),
    session("admin", "--role=admin"),
    session("disabled", "--role=admin"),
    espalier.addKey("editor"),
    espalier.addKey("admin", { name: tag }),
  ]);
  const revokedKeyId = Number.parseInt(
    (await run(["key", "list"])).split("\n").find((line) => line.includes(tag)),
  );
  await run(["key", "revoke", String(revokedKeyId)]);
  await run(["user", "disable", `disabled-${tag}@example.com`]);

  const bearer = (key) => ({ authorization: `Bearer ${key}` });
  keys = { editorKey, revokedKeyId };
  operations = await surface.operations(url);
  callers = {
    nobody: {},
    viewer,
    outsider,
    editor: bearer(editorKey),
    admin,
    "admin key": bearer(espalier.key),
    disabled,
    "revoked key": bearer(revokedKey),
    "other site": { cookie: admin.cookie, "sec-fetch-site": "same-site", "sec-fetch-mode": "no-cors" },
  };
});

test("the table has a row for all that the server offers", () => {
  const listed = (rows) => [...new Set(Object.keys(rows).map(nameOf))].sort();
  expect.soft(operations.map(({ id }) => id).sort()).toEqual(listed(operationRows));
  expect.soft(surface.actions().sort()).toEqual(listed(actionRows));
  expect.soft(surface.pages().sort()).toEqual(listed(pageRows));
  expect.soft(surface.routes().sort()).toEqual([...listed(routeRows), apiRoute].sort());
});

/** Tries a row as everyone who should be turned away, on a private and on a public tree, and then as one who may. */
async function tryRow(espalier, [audience, request, verdict = "ok"], call, admits = () => true) {
  const scene = await setScene(espalier.url, espalier.key, keys.editorKey);
  const email = `${scene.fresh}@example.com`;
  const invited = () =>
    surface.callAction(espalier.url, callers.admin, "invite", [{ email, role: "viewer" }]);
  const input = await request?.({ ...scene, ...keys, invited: () => invited().then(() => email) });
  const allowed = audiences[audience].filter(admits);
  const as = (name) => call(callers[name], scene, input);

  for (const isPublic of audience === "readers" ? [false] : [false, true]) {
    await scene.admin.tree(scene.slug).configure({ public: isPublic });
    const before = await scene.state();
    const unwelcome = Object.keys(callers).filter((name) => !allowed.includes(name));
    for (const [name, answer] of await Promise.all(unwelcome.map(async (name) => [name, await as(name)]))) {
      const about = `${name}, on a ${isPublic ? "public" : "private"} tree`;
      expect(refusals, `${about}: ${answer.text.slice(0, 300)}`).toContain(answer.verdict);
      if (!isPublic && !audiences.members.includes(name)) expect(answer.text, about).not.toContain(secret);
    }
    expect(await scene.state(), "what the refused requests left").toEqual(before);
  }
  await scene.admin.tree(scene.slug).configure({ public: false });

  // An outsider may be let in, and must still learn nothing of this tree.
  const welcome = allowed.slice(0, audience === "any role" ? 2 : 1);
  for (const name of welcome) {
    const answer = await as(name);
    expect(answer.verdict, `${name}: ${answer.text.slice(0, 300)}`).toBe(verdict);
    if (!audiences.members.includes(name))
      expect(answer.text, name).not.toMatch(new RegExp(`${secret}|${scene.slug}`));
    if (name !== "nobody" && audience !== "anyone")
      expect(answer.headers.get("cache-control")).toMatch(/private|no-store/);
  }
}

for (const [title, row] of Object.entries(operationRows))
  test(`operation ${title} is for ${row[0]}`, ({ espalier }) => {
    const operation = operations.find(({ id }) => id === nameOf(title));
    return tryRow(espalier, row, (headers, { slug }, input) =>
      surface.callOperation(espalier.url, headers, operation, { slug, ...input }),
    );
  });

for (const [title, row] of Object.entries(actionRows))
  test(`action ${title} is for ${row[0]}`, ({ espalier }) =>
    tryRow(espalier, row, (headers, _, args) =>
      surface.callAction(espalier.url, headers, nameOf(title), args),
    ));

for (const [path, row] of Object.entries({ ...pageRows, ...routeRows }))
  test(`address ${path} is for ${row[0]}`, ({ espalier }) =>
    tryRow(
      espalier,
      row,
      (headers, { slug }) => surface.callPage(espalier.url, headers, path.replace("[slug]", slug)),
      (name) => row[0] === "anyone" || !callers[name].authorization,
    ));
