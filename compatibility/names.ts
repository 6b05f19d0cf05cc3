import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Argument, Command, Option } from "commander";
import { loadProgram } from "@/cli/program";
import type { Attributes } from "@/components/widgets/elements/attributes";
import { elements } from "@/components/widgets/elements/elements";
import { packageRoot } from "@/db/package-root";
import type { JsonSchema } from "@/lib/api/openapi";
import manifest from "@/package.json" with { type: "json" };

const object = (entries: (readonly [string, JsonSchema])[], required: string[] = []): JsonSchema => ({
  type: "object",
  properties: Object.fromEntries(entries),
  ...(required.length > 0 && { required }),
});

const names = (all: Iterable<string>) => object([...new Set(all)].sort().map((name) => [name, {}]));

/**
 * What programs rely on that neither the declarations nor the OpenAPI document describe, as a JSON Schema of the
 * input that Espalier takes.
 */
export async function describeNames(): Promise<JsonSchema> {
  const tags = Object.entries(elements).map(
    ([tag, { options }]) => [tag, describeAttributes(options)] as const,
  );
  const routes = filesIn("app").filter((file) => /(^|\/)(page\.tsx|route\.ts)$/.test(file));
  return object([
    ["entry points", names(Object.keys(manifest.exports))],
    ["espalier", describeCommand(await loadProgram())],
    ["elements", object(tags)],
    ["pages", names(routes.map((file) => `/${file.split("/").slice(0, -1).join("/")}`))],
    [
      "environment variables",
      documented(/\b(ESPALIER_[A-Z_]+|DATABASE_URL)\b/g, ["cli", "lib", "playwright"]),
    ],
    ["CSS properties", documented(/--espalier-[a-z-]+/g, ["components/widgets"])],
  ]);
}

function describeCommand(command: Command): JsonSchema {
  const valueOf = ({ argChoices }: Argument | Option): JsonSchema =>
    argChoices ? { enum: argChoices } : { type: "string" };
  const entries: [string, JsonSchema][] = [];
  const required: string[] = [];
  command.registeredArguments.forEach((argument, index) => {
    entries.push([`argument ${index + 1}`, valueOf(argument)]);
    if (argument.variadic) entries.push(["more arguments", valueOf(argument)]);
    if (argument.required) required.push(`argument ${index + 1}`);
  });
  for (const option of command.options) {
    // A flag without a value is `true`, so that it cannot start to need one.
    const alone = option.required ? [] : [{ const: true }];
    const withValue = option.required || option.optional ? [valueOf(option)] : [];
    for (const name of [option.long, option.short, option.envVar])
      if (name) entries.push([name, { anyOf: [...alone, ...withValue] }]);
    if (option.mandatory && option.defaultValue === undefined) required.push(option.long ?? option.flags);
  }
  for (const subcommand of command.commands) {
    for (const name of [subcommand.name(), ...subcommand.aliases()])
      entries.push([name, describeCommand(subcommand)]);
  }
  return object(entries, required);
}

/** The parser of an attribute tells what it takes when it is given something else. */
function describeAttributes(attributes: Attributes): JsonSchema {
  const describe = (parse: Attributes[string]): JsonSchema => {
    try {
      parse("?");
      return { type: "string" };
    } catch (error) {
      const { message } = error as Error;
      const [, choices] = /^one of (.*)/.exec(message) ?? [];
      const [, least] = /^a whole number from (\d+)/.exec(message) ?? [];
      if (choices) return { enum: choices.split(", ") };
      return least ? { type: "integer", minimum: Number(least) } : { type: "string", format: message };
    }
  };
  return object(Object.entries(attributes).map(([name, parse]) => [name, describe(parse)]));
}

/** The matches that are both in the manual and in the source files of these folders. */
function documented(pattern: RegExp, folders: string[]): JsonSchema {
  const matchesIn = (folder: string) =>
    filesIn(folder)
      .filter((file) => /\.(md|tsx?)$/.test(file) && !/\.test\.|(^|\/)testing\//.test(file))
      .flatMap((file) => readFileSync(join(packageRoot, folder, file), "utf8").match(pattern) ?? []);
  const inManual = new Set(matchesIn("docs"));
  return names(folders.flatMap(matchesIn).filter((name) => inManual.has(name)));
}

const filesIn = (folder: string) =>
  readdirSync(join(packageRoot, folder), { recursive: true, encoding: "utf8" }).map((file) =>
    file.replaceAll("\\", "/"),
  );
