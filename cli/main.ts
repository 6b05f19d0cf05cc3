import { CommanderError } from "commander";
import { describeError } from "@/lib/log";
import { Refusal } from "@/lib/model/refusal";
import { loadProgram } from "./program";
import { exitOnSignals } from "./signals";

const program = await loadProgram(process.argv[2]);

exitOnSignals();
// A reader such as `head` closes the pipe once it has enough, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : report(error)),
);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}

/** Gives the exit code: 2 for refused input, 1 for anything else. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  console.error(`error: ${describeError(error)}`);
  return error instanceof Refusal ? 2 : 1;
}
