"use server";

import type { Grant } from "@/lib/auth/grant";
import * as people from "@/lib/auth/people";
import { outcome } from "./outcome";

export async function invite(input: people.NewPerson) {
  return outcome((context) => people.addPerson(context, input));
}

export async function setRole(email: string, grant: Grant) {
  return outcome((context) => people.setRole(context, email, grant));
}

export async function setDisabled(email: string, disabled: boolean) {
  return outcome((context) => people.setDisabled(context, email, disabled));
}

export async function resetPassword(email: string) {
  return outcome((context) => people.resetPassword(context, email));
}

export async function removePerson(email: string) {
  return outcome((context) => people.removePerson(context, email));
}
