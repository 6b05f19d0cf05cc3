import type { Command } from "commander";
import { restore } from "@/lib/backup/restore";
import { withConnection } from "./context";

export function register(program: Command): void {
  program
    .command("restore")
    .description("fill an empty database from a backup")
    .argument("<file>")
    .action(async (file: string) => {
      await withConnection(({ db }) => restore(db, file));
      console.log(`Restored ${file}`);
    });
}
