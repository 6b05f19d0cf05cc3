import type { Command } from "commander";
import type { Context } from "@/lib/auth/actor";
import { checkTree } from "@/lib/categories/read/check";
import { counted } from "@/lib/model/text";
import { listTrees } from "@/lib/trees/read";
import { repairTree } from "@/lib/verbs/repair";
import { withContext, withReadingContext } from "./context";

export function register(program: Command): void {
  program
    .command("check")
    .description("verify the structure of every tree; exits with 1 if one is damaged")
    .option("--repair", "rebuild the damaged ones, keeping every category")
    .action(({ repair = false }: { repair?: boolean }) =>
      (repair ? withContext : withReadingContext)((context) => check(context, repair)),
    );
}

async function check(context: Context, repair: boolean): Promise<void> {
  const trees = await listTrees(context);
  if (trees.length === 0) console.log("There are no trees");
  let damaged = 0;
  for (const { slug } of trees) {
    const faults = await checkTree(context, slug);
    for (const fault of faults) console.log(`${slug}: ${fault}`);
    if (faults.length === 0) {
      console.log(`${slug}: ok`);
      continue;
    }
    if (repair) await repairTree(context, slug);
    if (repair && (await checkTree(context, slug)).length === 0) console.log(`${slug}: repaired`);
    else damaged++;
  }
  if (damaged > 0) {
    const advice = repair ? "Restore a backup." : "Make a backup, and run `espalier check --repair`.";
    throw new Error(`Found damage in ${counted(damaged, "tree")}. ${advice}`);
  }
}
