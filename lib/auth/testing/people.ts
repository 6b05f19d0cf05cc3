import { testDatabase } from "@/db/testing";
import { commandLine } from "../actor";
import { identify } from "../identify";
import { addPerson } from "../people";
import { signIn } from "../sessions";

export const password = "correct horse";

export const tokenOf = (path) => new URL(path, "http://localhost").searchParams.get("token");

/** An installation with these people in it, given as `{ "admin@example.com": "admin" }`. */
export async function installation(roles = {}) {
  const { db } = await testDatabase();
  const shell = { db, actor: commandLine };
  await Promise.all(
    Object.entries(roles).map(([email, role]) => addPerson(shell, { email, role, password })),
  );

  /** Keeps its cookies, as a browser does. */
  function browser(sent = {}) {
    const jar = new Map();
    const headers = (more = {}) =>
      new Headers({
        cookie: [...jar].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("; "),
        ...sent,
        ...more,
      });
    return {
      jar,
      headers,
      actor: (more) => identify(db, headers(more)),
      context: async () => ({ db, actor: await identify(db, headers()) }),
      async signIn(email, attempt = password) {
        const cookies = await signIn(db, { email, password: attempt }, headers());
        for (const { name, value } of cookies) jar.set(name, value);
        return cookies;
      },
    };
  }

  async function signedIn(email, attempt) {
    const opened = browser();
    await opened.signIn(email, attempt);
    return opened;
  }

  return { db, shell, browser, signedIn };
}

export const refusal = (code, more = {}) => ({ name: "Refusal", code, ...more });
