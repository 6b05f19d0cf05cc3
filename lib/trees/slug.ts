import { sqlState } from "@/db/records";
import { Refusal } from "@/lib/model/refusal";

/** Runs a write that gives a tree this address, and refuses in plain words if another tree has it. */
export async function claimingSlug<T>(slug: string | undefined, write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    if (sqlState(error) !== "23505") throw error;
    throw new Refusal("taken", `Another tree has the address “${slug}”`, "slug");
  }
}
