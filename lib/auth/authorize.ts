import { Refusal } from "@/lib/model/refusal";
import { type Actor, type Role, roles } from "./actor";

/** Whether the actor has at least this role, on the given tree if there is one. */
export function may(actor: Actor, role: Role, treeId?: number): boolean {
  if (actor.role === null || roles.indexOf(actor.role) < roles.indexOf(role)) return false;
  return treeId === undefined || actor.treeIds === null || actor.treeIds.includes(treeId);
}

export function authorize(actor: Actor, role: Role, treeId?: number): void {
  if (may(actor, role, treeId)) return;
  if (actor.role === null) throw new Refusal("unauthenticated", "Sign in, or send an API key");
  throw new Refusal("forbidden", `This needs the ${role} role${treeId === undefined ? "" : " on this tree"}`);
}
