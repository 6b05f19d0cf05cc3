"use server";

import * as keys from "@/lib/auth/keys";
import { outcome } from "./outcome";

export async function addKey(input: keys.NewKey) {
  return outcome((context) => keys.addKey(context, input));
}

export async function revokeKey(id: number) {
  return outcome((context) => keys.revokeKey(context, id));
}
