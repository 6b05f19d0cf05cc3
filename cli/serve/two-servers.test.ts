import { expect, test } from "vitest";
import { emptyDatabase } from "@/db/testing";
import { commandLine } from "@/lib/auth/actor";
import { addPerson, setDisabled } from "@/lib/auth/people";
import { createClient } from "@/lib/client";
import { listTrees } from "@/lib/trees/read";
import { plant } from "@/lib/verbs/testing/plant";
import { serve } from "../testing/espalier";
import { adminKey, startWalkers } from "../testing/faults";
import { signIn } from "../testing/sign-in";

test("two servers on one Postgres behave as one", async () => {
  const { db, url } = await emptyDatabase();
  const shell = { db, actor: commandLine };
  const [one, other] = await Promise.all([serve({ DATABASE_URL: url }), serve({ DATABASE_URL: url })]);

  // They migrated once, planted one sample, and offer the same first sign-in.
  expect((await listTrees(shell)).map((tree) => tree.name)).toEqual(["Garden shop", "Seasons"]);
  const [setup] = /\/setup\?\S+/.exec(one.output.stdout);
  expect(other.output.stdout).toContain(setup);

  // A session holds on both, and ends on both.
  await addPerson(shell, { email: "editor@example.com", role: "editor", password: "correct horse" });
  const headers = await signIn(one, other, "editor@example.com", "correct horse");
  const statuses = () =>
    Promise.all(
      [one, other].map(async ({ url }) => (await fetch(`${url}/api/v1/trees`, { headers })).status),
    );
  expect(await statuses()).toEqual([200, 200]);
  await setDisabled(shell, "editor@example.com", true);
  expect(await statuses()).toEqual([401, 401]);

  // Of two moves that would make a cycle, exactly one wins, and the other server's feed tells of it.
  const key = await adminKey(db);
  const tree = await plant(db, "Food\nDrinks");
  const [food, drinks] = [await tree.id("Food"), await tree.id("Drinks")];
  const apis = [one, other].map(({ url }) => createClient({ server: url, key }).tree(tree.slug));
  const feeds = apis.map((api) => api.events());
  for (const feed of feeds) expect((await feed.next()).value.type).toBe("ping");
  const moves = await Promise.allSettled([
    apis[0].move(food, { lastChildOf: drinks }),
    apis[1].move(drinks, { lastChildOf: food }),
  ]);
  expect(moves.map((move) => move.reason?.problem.code ?? "moved").sort()).toEqual(["cycle", "moved"]);
  for (const feed of feeds) {
    expect((await feed.next()).value).toMatchObject({ type: "change", data: { kind: "move", version: 2 } });
    await feed.return();
  }

  // Editors on both write at once.
  const walkers = await startWalkers(tree, key, one, other);
  expect(await walkers.stop()).toEqual([]);
  await walkers.expectNothingLost();
});
