import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { passwordLinks } from "@/db/schema";
import { createTree } from "@/lib/trees/create";
import { acceptLink, changePassword } from "./account";
import { nobody } from "./actor";
import { addPerson, listPeople, removePerson, resetPassword, setDisabled, setRole } from "./people";
import { createFirstAdmin, opensSetup, setupPath } from "./setup";
import { installation, password, refusal, tokenOf } from "./testing/people";

const admin = "admin@example.com";
const second = "second@example.com";
const editor = "editor@example.com";

test("the setup link stays the same until it has made one admin, however many use it at once", async () => {
  const { db, shell } = await installation();
  const [path, again] = await Promise.all([setupPath(db), setupPath(db)]);
  expect(again).toBe(path);
  await expect(createFirstAdmin(db, { token: "", email: admin, password })).rejects.toMatchObject(
    refusal("forbidden"),
  );

  const tries = [admin, second].map((email) =>
    createFirstAdmin(db, { token: tokenOf(path), email, password }),
  );
  expect((await Promise.allSettled(tries)).map(({ status }) => status).sort()).toEqual([
    "fulfilled",
    "rejected",
  ]);
  expect(await listPeople(shell)).toMatchObject([{ role: "admin", state: "active" }]);
  expect(await setupPath(db)).toBeNull();

  await resetPassword(shell, (await listPeople(shell))[0].email);
  expect(await opensSetup(db, tokenOf(path))).toBe(false);
});

describe("an invitation", async () => {
  const { db, shell, signedIn } = await installation();
  const invite = async (email) => tokenOf(await addPerson(shell, { email, role: "viewer" }));
  const stateOf = async (email) => (await listPeople(shell)).find((person) => person.email === email).state;
  const spent = (token) =>
    expect(acceptLink(db, { token, password })).rejects.toMatchObject(refusal("forbidden"));

  test("works once, is stored hashed, and survives a password that is too short", async () => {
    const token = await invite("once@example.com");
    expect(JSON.stringify(await db.select().from(passwordLinks))).not.toContain(token);
    expect(await stateOf("once@example.com")).toBe("invited");
    await expect(acceptLink(db, { token, password: "short" })).rejects.toThrow("at least 8 characters");
    await acceptLink(db, { token, name: "Viewer One", password });
    expect(await (await signedIn("once@example.com")).actor()).toMatchObject({
      name: "Viewer One",
      role: "viewer",
    });
    await spent(token);
  });

  test("ends when it expires, is replaced, or its person is disabled", async () => {
    const late = await invite("late@example.com");
    await db.update(passwordLinks).set({ expiresAt: sql`now()` });
    await spent(late);
    expect(await stateOf("late@example.com")).toBe("expired");

    const replaced = await invite("twice@example.com");
    const current = tokenOf(await resetPassword(shell, "twice@example.com"));
    await spent(replaced);
    await setDisabled(shell, "twice@example.com", true);
    await spent(current);
  });

  test("is refused for an address that has an account", async () => {
    await invite("taken@example.com");
    await expect(invite("TAKEN@example.com")).rejects.toMatchObject(refusal("taken", { field: "email" }));
  });
});

describe("a change to a person", async () => {
  const { db, shell, signedIn } = await installation({ [editor]: "editor" });

  test("of role and trees holds from their next request", async () => {
    const shop = await createTree(shell, { name: "Shop" });
    const open = await signedIn(editor);
    await setRole(shell, editor, { role: "viewer", trees: ["shop"] });
    expect(await open.actor()).toMatchObject({ role: "viewer", treeIds: [shop.id] });
    await expect(setRole(shell, editor, { role: "admin", trees: ["shop"] })).rejects.toThrow(
      "can't be limited",
    );
    await expect(setRole(shell, editor, { role: "editor", trees: ["shpo"] })).rejects.toThrow(
      "no tree at “shpo”",
    );
    await setRole(shell, editor, { role: "editor", trees: [] });
    expect(await open.actor()).toMatchObject({ role: "editor", treeIds: [] });
  });

  test("by disabling ends their sessions for good, and keeps their password", async () => {
    const open = await signedIn(editor);
    await setDisabled(shell, editor, true);
    await expect(signedIn(editor)).rejects.toMatchObject(refusal("unauthenticated"));
    await setDisabled(shell, editor, false);
    expect(await open.actor()).toBe(nobody);
    expect((await (await signedIn(editor)).actor()).role).toBe("editor");
  });

  test("by a reset ends their sessions and their old password", async () => {
    const open = await signedIn(editor);
    const token = tokenOf(await resetPassword(shell, editor));
    expect(await open.actor()).toBe(nobody);
    await expect(signedIn(editor)).rejects.toMatchObject(refusal("unauthenticated"));
    expect(await acceptLink(db, { token, password })).toBe(editor);
  });

  test("of their own password needs the current one, and ends their sessions", async () => {
    const open = await signedIn(editor);
    const change = async (current) =>
      changePassword(await open.context(), { current, password: "🌳 ünïcode too" });
    await expect(change("a guess")).rejects.toMatchObject(refusal("invalid", { field: "current" }));
    await change(password);
    expect(await open.actor()).toBe(nobody);
    expect((await (await signedIn(editor, "🌳 ünïcode too")).actor()).role).toBe("editor");
  });
});

describe("the last admin", async () => {
  const { db, shell, signedIn } = await installation({ [admin]: "admin" });
  const self = await (await signedIn(admin)).context();
  await addPerson(shell, { email: "invited@example.com", role: "admin" });
  const ways = {
    removed: (context, email) => removePerson(context, email),
    disabled: (context, email) => setDisabled(context, email, true),
    demoted: (context, email) => setRole(context, email, { role: "editor" }),
    "left without a password": (context, email) => resetPassword(context, email),
  };

  test.each(Object.keys(ways))("can't be %s, though another is invited", async (way) => {
    await expect(ways[way](self, admin)).rejects.toThrow("last admin");
    expect(await listPeople(shell)).toMatchObject([{ email: admin, role: "admin", state: "active" }, {}]);
  });

  test("gets back in with a link from the shell", async () => {
    await acceptLink(db, { token: tokenOf(await resetPassword(shell, admin)), password: "remembered now" });
    expect((await (await signedIn(admin, "remembered now")).actor()).role).toBe("admin");
  });

  test.each(Object.keys(ways))("remains when two admins have each other %s at once", async (way) => {
    const both = await installation({ [admin]: "admin", [second]: "admin" });
    const [one, other] = await Promise.all(
      [admin, second].map(async (email) => (await both.signedIn(email)).context()),
    );
    const results = await Promise.allSettled([ways[way](one, second), ways[way](other, admin)]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    const left = (await listPeople(both.shell)).filter(
      ({ role, state }) => role === "admin" && state === "active",
    );
    expect(left).toHaveLength(1);
  });
});
