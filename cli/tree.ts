import { type Command, Option } from "commander";
import { skipVersions } from "@/lib/backup/versions";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import { listTrees } from "@/lib/trees/read";
import { perform } from "@/lib/verbs/perform";
import { withContext, withReadingContext } from "./context";

export function register(program: Command): void {
  const tree = program.command("tree").description("list trees, and choose who may read them");

  tree
    .command("list")
    .description("print each tree's slug, size, audience and name")
    .action(async () => {
      for (const { slug, size, name, ...settings } of await withReadingContext(listTrees)) {
        console.log([slug, size, audience(settings.public), name].join("\t"));
      }
    });

  tree
    .command("set")
    .description("make a tree public or private")
    .argument("<slug>")
    .addOption(new Option("--public", "anyone may read its visible categories").conflicts("private"))
    .option("--private", "reading needs a person or a key")
    .action(async (slug: string, options: { public?: true; private?: true }) => {
      if (!options.public && !options.private) throw new Refusal("invalid", "Choose --public or --private");
      const command = { type: "configure", public: options.public ?? false } as const;
      await withContext((context) => perform(context, slug, { commands: [command] }));
      console.log(`${slug} is ${audience(command.public)}`);
    });

  tree
    .command("skip-versions")
    .description("after a restore by other means: keep versions that were given out from coming round again")
    .action(async () => {
      const count = await withContext(({ db }) => skipVersions(db));
      console.log(`Left a gap after the present version of ${counted(count, "tree")}`);
    });
}

const audience = (isPublic: boolean) => (isPublic ? "public" : "private");
