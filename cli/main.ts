import { Command, CommanderError } from "commander";
import { describeError } from "@/lib/log";
import { Refusal } from "@/lib/model/refusal";
import manifest from "@/package.json" with { type: "json" };
import { exitOnSignals } from "./signals";

/** Only the command that was asked for is loaded. Each file adds its own options and action. */
const commands: Record<string, () => Promise<{ register: (program: Command) => void }>> = {
  serve: () => import("./serve"),
  import: () => import("./import"),
  export: () => import("./export"),
  check: () => import("./check"),
  tree: () => import("./tree"),
  backup: () => import("./backup"),
  restore: () => import("./restore"),
  user: () => import("./user"),
  key: () => import("./key"),
};

const program = new Command("espalier")
  .description("Keeps category trees. Set DATABASE_URL, or ESPALIER_DATA for the embedded Postgres.")
  .version(manifest.version)
  .exitOverride();

const asked = Object.entries(commands).filter(([name]) => name === process.argv[2]);
for (const [, load] of asked.length > 0 ? asked : Object.entries(commands)) (await load()).register(program);

exitOnSignals();
// A reader such as `head` has seen enough.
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
