import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { database } from "@/db/pool";
import type { Context, Role } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import { identify } from "@/lib/auth/identify";
import { localPath, pathHeader } from "@/lib/auth/origin";

/**
 * The caller of an action: a key, a signed-in person, or nobody. Throws a refusal for a key that does
 * not work.
 */
export async function requestContext(requestHeaders?: Headers): Promise<Context> {
  const sent = requestHeaders ?? new Headers(await headers());
  const db = database();
  return { db, actor: await identify(db, sent) };
}

/**
 * The person looking at a page, or nobody. An API key is ignored, since keys give no access to pages. The result is
 * cached for the request, so the layouts and the page share one look-up.
 */
export const visitorContext = cache(async (): Promise<Context> => {
  const sent = new Headers(await headers());
  sent.delete("authorization");
  return requestContext(sent);
});

/**
 * Sends a visitor who is not signed in to the sign-in page, and back here afterwards. Someone whose role is below
 * `role` gets "not found".
 */
export async function pageContext(role: Role = "viewer"): Promise<Context> {
  const context = await visitorContext();
  if (context.actor.role === null) {
    const next = localPath((await headers()).get(pathHeader));
    redirect(next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`);
  }
  if (!may(context.actor, role)) notFound();
  return context;
}
