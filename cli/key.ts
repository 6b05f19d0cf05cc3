import type { Command } from "commander";
import { addKey, listKeys, revokeKey } from "@/lib/auth/keys";
import { withContext, withReadingContext } from "./context";
import { grantColumns, grantOf, type GrantOptions, roleOption, treeOption } from "./grant";

export function register(program: Command): void {
  const key = program.command("key").description("manage API keys");

  key
    .command("add <name>")
    .description("make a key and print it; it can't be shown again")
    .addOption(roleOption())
    .addOption(treeOption())
    .action(async (name: string, options: GrantOptions) => {
      console.log(await withContext((context) => addKey(context, { name, ...grantOf(options) })));
    });

  key
    .command("list")
    .description("print each key's id, name, ending, role, trees and state")
    .action(async () => {
      for (const one of await withReadingContext(listKeys)) {
        const state = one.revokedAt ? "revoked" : "active";
        console.log([one.id, one.name, `…${one.ending}`, ...grantColumns(one), state].join("\t"));
      }
    });

  key
    .command("revoke <id>")
    .description("stop a key from working, for good")
    .action(async (id: string) => {
      await withContext((context) => revokeKey(context, Number(id)));
      console.error(`Revoked key ${id}`);
    });
}
