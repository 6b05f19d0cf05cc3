import { expect, test } from "vitest";
import { testDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { addKey, listKeys, revokeKey } from "@/lib/auth/keys";
import { addPerson, setRole } from "@/lib/auth/people";
import { createClient } from "@/lib/client";
import { plant, shop } from "@/lib/verbs/testing/plant";
import { findPgBouncer } from "@/scripts/pgbouncer.js";
import { serve } from "../testing/espalier";
import { adminKey } from "../testing/faults";
import { throughPgBouncer } from "../testing/pgbouncer";
import { signIn } from "../testing/sign-in";

/** Runs each reader again and again until `work` is done, and fails as soon as one of them does. */
async function underLoad(readers, work) {
  let done = false;
  const again = async (read) => {
    while (!done) await read();
  };
  const running = [work(), ...readers.map(again)].map((each) => each.finally(() => (done = true)));
  await Promise.allSettled(running);
  await Promise.all(running);
}

test.for([
  ["directly", (url) => url],
  ["through PgBouncer", throughPgBouncer],
])("two busy servers that reach Postgres %s are never stale", async ([, reach], { skip }) => {
  if (reach === throughPgBouncer && !findPgBouncer()) skip("PgBouncer is not installed");
  const { db, url } = await testDatabase();
  const shell = { db, actor: commandLine };
  const tree = await plant(db, shop, { public: true });
  const other = await plant(db, "Other");
  const id = Object.fromEntries((await tree.rows()).map((row) => [row.name, row.id]));
  await tree.update("Carrot", { visible: false });
  await tree.update("Citrus", { name: "Citrus 0" });
  await addPerson(shell, { email: "reader@example.com", role: "editor", password: "correct horse" });

  const settings = { DATABASE_URL: await reach(url) };
  const servers = await Promise.all([serve(settings), serve(settings)]);
  const key = await adminKey(db);
  const admins = servers.map((server) => createClient({ server: server.url, key }).tree(tree.slug));
  const bearer = (token) => ({ authorization: `Bearer ${token}` });
  const [member, visitor] = [bearer(key), {}];
  const outsider = bearer(await addKey(shell, { name: "Outsider", role: "editor", trees: [other.slug] }));
  const person = await signIn(servers[0], servers[1], "reader@example.com", "correct horse");

  const ask = async (server, headers, path) => {
    const response = await fetch(`${server.url}/api/v1/trees/${tree.slug}${path}`, { headers });
    return { status: response.status, text: await response.text() };
  };
  const onBoth = (headers, path) => Promise.all(servers.map((server) => ask(server, headers, path)));
  const statuses = async (headers, path) => (await onBoth(headers, path)).map(({ status }) => status);
  const [lemon, vegetables] = [`/categories/${id.Lemon}`, `/categories?parent=${id.Vegetables}`];
  const showingCitrus = [
    lemon,
    `/categories?parent=${id.Fruit}`,
    "/categories?q=lemon",
    "/categories?branch=all",
  ];

  let acknowledged = 0;
  const readers = servers.flatMap((server) =>
    [member, visitor, outsider].flatMap((headers) => [
      ...showingCitrus.map((path) => async () => {
        const least = acknowledged;
        const { status, text } = await ask(server, headers, path);
        expect(headers === member ? [200] : [200, 404]).toContain(status);
        const [, round = least] = /Citrus (\d+)/.exec(text) ?? [];
        expect(Number(round)).toBeGreaterThanOrEqual(least);
      }),
      async () =>
        expect((await ask(server, headers, vegetables)).text.includes("Carrot")).toBe(headers === member),
    ]),
  );

  await underLoad(readers, async () => {
    for (let round = 1; round <= 4; round++) {
      const admin = admins[round % 2];
      await admin.update(id.Citrus, { name: `Citrus ${round}` });
      acknowledged = round;
      for (const path of showingCitrus)
        for (const { text } of await onBoth(visitor, path)) expect(text).toContain(`Citrus ${round}`);

      const home = round % 2 ? "Drinks" : "Food";
      await admin.move(id.Fruit, { lastChildOf: id[home] });
      for (const { text } of await onBoth(visitor, lemon))
        expect(JSON.parse(text).data.ancestors[0].name).toBe(home);

      await admin.update(id.Fruit, { visible: false });
      expect(await statuses(visitor, lemon)).toEqual([404, 404]);
      await admin.undo();
      expect(await statuses(visitor, lemon)).toEqual([200, 200]);

      await admin.configure({ public: false });
      for (const headers of [visitor, outsider]) expect(await statuses(headers, lemon)).toEqual([404, 404]);

      const passing = bearer(await addKey(shell, { name: `Passing ${round}`, role: "viewer" }));
      expect(await statuses(passing, lemon)).toEqual([200, 200]);
      await revokeKey(shell, (await listKeys(shell)).find(({ name }) => name === `Passing ${round}`).id);
      expect(await statuses(passing, lemon)).toEqual([401, 401]);

      for (const role of ["viewer", "editor"]) {
        await setRole(shell, "reader@example.com", { role });
        for (const { text } of await onBoth(person, "")) expect(JSON.parse(text).data.role).toBe(role);
      }
      await setRole(shell, "reader@example.com", { role: "editor", trees: [other.slug] });
      expect(await statuses(person, "")).toEqual([404, 404]);
      await admin.configure({ public: true });
    }
  });
  for (const { output } of servers) expect(output.stderr + output.stdout).not.toContain('"level":"error"');
});
