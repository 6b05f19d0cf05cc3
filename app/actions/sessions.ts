"use server";

import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import type { Database } from "@/db/database";
import { acceptLink, changeName, changePassword, type PasswordChange } from "@/lib/auth/account";
import { commandLine } from "@/lib/auth/actor";
import { localPath } from "@/lib/auth/origin";
import * as sessions from "@/lib/auth/sessions";
import { createFirstAdmin } from "@/lib/auth/setup";
import type { Outcome } from "@/lib/model/refusal";
import { listTrees } from "@/lib/trees/read";
import { outcome } from "./outcome";

async function setCookies(wanted: sessions.Cookie[]): Promise<void> {
  const jar = await cookies();
  for (const cookie of wanted) jar.set(cookie);
}

const openSession = async (db: Database, email: string, password: string) =>
  setCookies(await sessions.signIn(db, { email, password }, new Headers(await headers())));

function field(form: unknown, name: string): string {
  const value = form instanceof FormData ? form.get(name) : null;
  return typeof value === "string" ? value : "";
}

/**
 * Runs the work of a sign-in, set-up or join form, and redirects to the path that it returns. These forms are
 * posted as plain HTML forms, so that they work before the page's script has loaded.
 */
async function enter(work: (db: Database) => Promise<string>): Promise<Outcome<string>> {
  const result = await outcome(({ db }) => work(db));
  return result.ok ? redirect(result.data) : result;
}

export async function signIn(_before: unknown, form: FormData) {
  return enter(async (db) => {
    await openSession(db, field(form, "email"), field(form, "password"));
    return localPath(field(form, "next"));
  });
}

export async function setUp(_before: unknown, form: FormData) {
  return enter(async (db) => {
    const [email, password] = [field(form, "email"), field(form, "password")];
    const name = field(form, "name").trim() || undefined;
    await createFirstAdmin(db, { token: field(form, "token"), email, name, password });
    await openSession(db, email, password);
    const [first] = await listTrees({ db, actor: commandLine });
    return first ? `/trees/${first.slug}` : "/";
  });
}

export async function join(_before: unknown, form: FormData) {
  return enter(async (db) => {
    const password = field(form, "password");
    const name = field(form, "name").trim() || undefined;
    await openSession(db, await acceptLink(db, { token: field(form, "token"), name, password }), password);
    return "/";
  });
}

export async function signOut() {
  return outcome(async ({ db }) => setCookies(await sessions.signOut(db, new Headers(await headers()))));
}

export async function setOwnName(input: { name: string }) {
  return outcome((context) => changeName(context, input));
}

export async function setOwnPassword(input: PasswordChange) {
  return outcome(async (context) =>
    openSession(context.db, await changePassword(context, input), input.password),
  );
}
