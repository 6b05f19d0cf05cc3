type Level = "info" | "warn" | "error";

/** One JSON line on standard error. Pass a caught value as `error`; never pass a secret. */
export function log(level: Level, event: string, { error, ...details }: Record<string, unknown> = {}): void {
  const cause = rootCause(error);
  const failure = error !== undefined && {
    error: describeError(error),
    code: cause instanceof Error && "code" in cause ? cause.code : undefined,
    stack: error instanceof Error ? framesOf(error) : undefined,
  };
  const line = JSON.stringify({ time: new Date().toISOString(), level, event, ...details, ...failure });
  process.stderr.write(`${line}\n`);
}

/** What went wrong, in one line that is safe to show. */
export function describeError(error: unknown): string {
  const cause = rootCause(error);
  return (cause instanceof Error ? cause.message : String(cause))
    .replace(/(:\/\/[^:/\s]*:)\S*@/g, "$1***@")
    .replace(/\s*\n\s*/g, " ");
}

function rootCause(error: unknown): unknown {
  // Drizzle's wrapper quotes the query's parameters, among which are tokens and password hashes.
  if (error instanceof Error && "params" in error) return rootCause(error.cause ?? "A query failed");
  // Node tries each address of a host, and reports them together under an empty message.
  if (error instanceof AggregateError && !error.message) return rootCause(error.errors[0]);
  return error;
}

function framesOf({ stack = "", message }: Error): string[] {
  const lines = stack.replace(message, "").split("\n");
  return lines.filter((line) => /^\s+at /.test(line)).map((line) => line.trim().slice(3));
}
