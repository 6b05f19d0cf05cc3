import { text } from "node:stream/consumers";
import type { Command } from "commander";
import type { Context } from "@/lib/auth/actor";
import { publicUrl } from "@/lib/auth/origin";
import { addPerson, listPeople, resetPassword, setDisabled, setRole } from "@/lib/auth/people";
import { limits } from "@/lib/model/limits";
import { withContext, withReadingContext } from "./context";
import { grantColumns, grantOf, type GrantOptions, roleOption, treeOption } from "./grant";

interface PasswordOptions {
  passwordStdin?: true;
}

const passwordOption = [
  "--password-stdin",
  "read the password from standard input, instead of printing a link",
] as const;

async function passwordFrom({ passwordStdin }: PasswordOptions): Promise<string | undefined> {
  if (!passwordStdin) return undefined;
  if (process.stdin.isTTY) console.error("Type the password, then press Enter and Ctrl+D");
  return (await text(process.stdin)).replace(/\r?\n$/, "");
}

/** Runs a verb that either sets a password, or gives the path of a link to choose one at. */
async function setPasswordOrPrintLink(
  email: string,
  verb: (context: Context) => Promise<string | null>,
): Promise<void> {
  const origin = publicUrl()?.origin ?? `http://127.0.0.1:${process.env.PORT || 3000}`;
  const path = await withContext(verb);
  if (!path) {
    console.error(`${email} can sign in now`);
    return;
  }
  console.error(`${email} chooses a password at this link. It works once, within ${limits.linkDays} days.`);
  console.log(origin + path);
}

export function register(program: Command): void {
  const user = program.command("user").description("manage the people who can sign in");

  user
    .command("add <email>")
    .description("add a person")
    .addOption(roleOption())
    .addOption(treeOption())
    .option("--name <name>", "as history shows it")
    .option(...passwordOption)
    .action(async (email: string, options: GrantOptions & PasswordOptions & { name?: string }) => {
      const person = {
        email,
        name: options.name,
        password: await passwordFrom(options),
        ...grantOf(options),
      };
      await setPasswordOrPrintLink(email, (context) => addPerson(context, person));
    });

  user
    .command("reset <email>")
    .description("let a person back in: enable them, replace their password and end their sessions")
    .option(...passwordOption)
    .action(async (email: string, options: PasswordOptions) => {
      const password = await passwordFrom(options);
      await setPasswordOrPrintLink(email, (context) => resetPassword(context, email, password));
    });

  user
    .command("set <email>")
    .description("change a person's role and trees")
    .addOption(roleOption())
    .addOption(treeOption())
    .action(async (email: string, options: GrantOptions) => {
      await withContext((context) => setRole(context, email, grantOf(options)));
      console.error(
        `${email} now has the ${options.role} role, on ${options.tree?.join(", ") ?? "all trees"}`,
      );
    });

  user
    .command("disable <email>")
    .description("sign a person out, and keep them out")
    .action(async (email: string) => {
      await withContext((context) => setDisabled(context, email, true));
      console.error(`Disabled ${email}`);
    });

  user
    .command("list")
    .description("print each person's email, name, role, trees and state")
    .action(async () => {
      for (const person of await withReadingContext(listPeople))
        console.log([person.email, person.name, ...grantColumns(person), person.state].join("\t"));
    });
}
