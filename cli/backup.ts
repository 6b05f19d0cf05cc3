import type { Command } from "commander";
import { appliedMigrations, migrate } from "@/db/migrate";
import { backUp } from "@/lib/backup/backup";
import { Refusal } from "@/lib/refusal";
import { withConnection } from "./context";

export function register(program: Command): void {
  program
    .command("backup")
    .description("write everything to one file, also while a server runs")
    .argument("<file>")
    .action((file: string) =>
      withConnection(async ({ db }) => {
        // A scheduled backup with the wrong settings must not report success every night.
        if ((await appliedMigrations(db)).length === 0) {
          throw new Refusal("not_found", "There is nothing to back up. Check DATABASE_URL or ESPALIER_DATA.");
        }
        await migrate(db);
        await backUp(db, file);
        console.log(`Backed up to ${file}`);
      }),
    );
}
