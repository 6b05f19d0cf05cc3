import { Command } from "commander";
import manifest from "@/package.json" with { type: "json" };

/** Each file adds its own options and action. */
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

/** The `espalier` command. If `wanted` names a subcommand, only that one is loaded, which starts faster. */
export async function loadProgram(wanted?: string): Promise<Command> {
  const program = new Command("espalier")
    .description("Keeps category trees. Set DATABASE_URL, or ESPALIER_DATA for the embedded Postgres.")
    .version(manifest.version)
    .exitOverride();
  const all = Object.entries(commands);
  const named = all.filter(([name]) => name === wanted);
  for (const [, load] of named.length > 0 ? named : all) (await load()).register(program);
  return program;
}
