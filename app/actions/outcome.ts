import { requestContext } from "@/app/context";
import type { Context } from "@/lib/auth/actor";
import { type Outcome, Refusal } from "@/lib/model/refusal";

/** Runs a verb for whoever sent this request. A refusal comes back as a value; any other failure is thrown. */
export async function outcome<T>(verb: (context: Context) => Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, data: await verb(await requestContext()) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { code, message, field, undo } = error;
    return { ok: false, error: { code, message, field, ...(undo && { undo }) } };
  }
}
