import type { z } from "zod";
import type { UndoTarget } from "./answers";

export const refusalCodes = [
  "invalid",
  "too_large",
  "unauthenticated",
  "forbidden",
  "rate_limited",
  "not_found",
  "cycle",
  "has_children",
  "taken",
  "conflict",
  "stale",
  "needs_placement",
  "cannot_undo",
  "needs_confirmation",
  "busy",
] as const;

export type RefusalCode = (typeof refusalCodes)[number];

/** A request that was understood and turned down, with nothing written. The message is for people. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
    /** The input at fault, such as `placement.before`. */
    readonly field?: string,
    /** The change that a refused undo or redo was to take back. */
    readonly undo?: UndoTarget,
  ) {
    super(message);
  }
}

/** A refusal as a value, for server actions: Next hides the message of a thrown error. */
export type Outcome<T> =
  | { ok: true; data: T }
  | { ok: false; error: { code: RefusalCode; message: string; field?: string; undo?: UndoTarget } };

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = attempt(schema, input);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = [
    ...(issue?.path ?? []),
    ...(issue?.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : []),
  ];
  throw new Refusal("invalid", issue?.message ?? "The input is not valid", path.join(".") || undefined);
}

function attempt<Schema extends z.ZodType>(schema: Schema, input: unknown) {
  try {
    return schema.safeParse(input);
  } catch (error) {
    // Zod passes all its issues as the arguments of one call, and some 100,000 of them overflow the stack.
    if (error instanceof RangeError)
      throw new Refusal("invalid", "The input has too many mistakes to list", "body");
    throw error;
  }
}
