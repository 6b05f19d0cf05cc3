import type { Command } from "commander";
import { backUp, nothingToBackUp } from "@/lib/backup/backup";
import { withConnection } from "./context";

export function register(program: Command): void {
  program
    .command("backup")
    .description("write everything to one file, also while a server runs; changes nothing")
    .argument("<file>")
    .action(async (file: string) => {
      await withConnection(({ db }) => backUp(db, file), { ifAbsent: nothingToBackUp });
      console.log(`Backed up to ${file}`);
    });
}
