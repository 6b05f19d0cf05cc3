import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { attempts, sessions } from "@/db/schema";
import { nobody } from "./actor";
import { resetPassword } from "./people";
import { signOut } from "./sessions";
import { installation, password, refusal } from "./testing/people";

const admin = "admin@example.com";
const editor = "editor@example.com";

describe("a session", async () => {
  const { db, browser, signedIn } = await installation({ [editor]: "editor" });
  const open = await signedIn(" Editor@Example.com ");

  test("names the person, whatever the case of the address", async () => {
    expect(await open.actor()).toMatchObject({ name: editor, role: "editor", treeIds: null });
  });

  test("is kept from scripts and other sites, and over HTTPS from plain HTTP", async () => {
    const [plain] = await browser({ origin: "http://127.0.0.1:3000" }).signIn(editor);
    expect(plain).toMatchObject({
      name: "espalier.session_token",
      httpOnly: true,
      sameSite: "lax",
      secure: false,
    });
    const overHttps = browser({ origin: "https://trees.example.com", host: "trees.example.com" });
    const [secure] = await overHttps.signIn(editor);
    expect(secure).toMatchObject({ name: "__Secure-espalier.session_token", secure: true });
    expect((await overHttps.actor()).role).toBe("editor");
  });

  test("counts for nothing in a request that another site caused", async () => {
    expect(await open.actor({ origin: "https://other.example", host: "localhost" })).toBe(nobody);
  });

  test("is not disturbed by the Basic authentication of a proxy", async () => {
    expect((await open.actor({ authorization: "Basic dXNlcjpwYXNz" })).role).toBe("editor");
  });

  test("needs its signature", async () => {
    const [token] = open.jar.get("espalier.session_token").split(".");
    for (const value of [token, `${token}.`, `${token}.AAAA`, "%00.%00", "%", ""])
      expect(await browser({ cookie: `espalier.session_token=${value}` }).actor()).toBe(nobody);
  });

  test("ends on signing out, even if the cookie is kept", async () => {
    const leaving = await signedIn(editor);
    await signOut(db, leaving.headers());
    expect(await leaving.actor()).toBe(nobody);
    expect((await open.actor()).role).toBe("editor");
  });

  test("is prolonged by use, and ends after 30 days without", async () => {
    const pass = (days) =>
      db.update(sessions).set({
        updatedAt: sql`updated_at - make_interval(days => ${days})`,
        expiresAt: sql`expires_at - make_interval(days => ${days})`,
      });
    for (let month = 0; month < 2; month++) {
      await pass(29);
      expect((await open.actor()).role).toBe("editor");
    }
    await pass(31);
    expect(await open.actor()).toBe(nobody);
  });

  test("is refused in the same words for a wrong password and an unknown address", async () => {
    const wrong = await signedIn(editor, "wrong password").catch((error) => error);
    expect(wrong).toMatchObject(refusal("unauthenticated"));
    await expect(signedIn("stranger@example.com")).rejects.toEqual(wrong);
  });

  test.each([
    ["a\0@example.com", password, "email"],
    ["no address", password, "email"],
    [editor, "x".repeat(10_000), "password"],
    [editor, "\0", "password"],
  ])("is refused for bad input (%#), naming the field", async (email, attempt, field) => {
    await expect(signedIn(email, attempt)).rejects.toMatchObject(refusal("invalid", { field }));
  });
});

test("a sign-in that overlaps a reset leaves no session", async () => {
  const { db, shell, signedIn } = await installation({ [editor]: "editor" });
  await Promise.allSettled([
    signedIn(editor),
    signedIn(editor),
    resetPassword(shell, editor, "a new password"),
  ]);
  expect(await db.select().from(sessions)).toEqual([]);
});

describe("the limit on wrong passwords", async () => {
  const { db, shell, browser, signedIn } = await installation({ [admin]: "admin", [editor]: "editor" });
  const known = await signedIn(editor);
  const from = (address) => browser({ "x-forwarded-for": address });
  const codeOf = (attempt) => attempt.then(() => "in").catch((error) => error.code);

  test("lets ten guesses through, though they come at once and claim different addresses", async () => {
    const guesses = Array.from({ length: 14 }, (_, n) => from(`203.0.113.${n}`).signIn(editor, "a guess"));
    const codes = await Promise.all(guesses.map(codeOf));
    expect(codes.filter((code) => code === "unauthenticated")).toHaveLength(10);
    expect(codes.filter((code) => code === "rate_limited")).toHaveLength(4);
    await expect(signedIn(editor)).rejects.toThrow("Too many attempts. Try again in 15 minutes.");
  });

  test("spares other accounts, and the browser that the owner has used before", async () => {
    expect(await codeOf(signedIn(admin))).toBe("in");
    expect(await codeOf(known.signIn(editor))).toBe("in");
  });

  test("is not lifted by the mark of a browser known to another account", async () => {
    const other = await signedIn(admin);
    const markIn = ({ jar }) => [...jar].find(([name]) => name.includes("known"));
    other.jar.set(markIn(known)[0], markIn(other)[1]);
    expect(await codeOf(other.signIn(editor))).toBe("rate_limited");
  });

  test("ends with its window, and with a reset", async () => {
    await db.update(attempts).set({ endsAt: sql`now()` });
    expect(await codeOf(signedIn(editor))).toBe("in");
    await db.update(attempts).set({ count: 10 });
    expect(await codeOf(signedIn(editor))).toBe("rate_limited");
    await resetPassword(shell, editor, password);
    expect(await codeOf(signedIn(editor))).toBe("in");
  });

  test.each([
    ["a public address", "1.2.3.4, 203.0.113.99", "rate_limited"],
    ["a proxy's own address", "172.17.0.1", "in"],
    ["this machine", "::ffff:127.0.0.1", "in"],
  ])("after 100 guesses across accounts from %s", async (_, address, expected) => {
    await db.delete(attempts);
    await codeOf(from(address).signIn("stranger@example.com"));
    await db.update(attempts).set({ count: 100 });
    expect(await codeOf(from(address).signIn(admin))).toBe(expected);
  });
});
