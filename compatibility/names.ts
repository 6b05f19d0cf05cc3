import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Argument, Command, Option } from "commander";
import { loadProgram } from "@/cli/program";
import { ownRoutes } from "@/cli/serve/paths";
import type { Attributes } from "@/components/widgets/elements/attributes";
import { elements } from "@/components/widgets/elements/elements";
import { packageRoot } from "@/db/package-root";
import type { JsonSchema } from "@/lib/api/openapi";
import { limits } from "@/lib/model/limits";
import { refusalCodes } from "@/lib/model/refusal";
import manifest from "@/package.json" with { type: "json" };
import { object } from "./from-schema";

const names = (all: Iterable<string>) => object([...new Set(all)].sort().map((name) => [name, {}]));

/** The OpenAPI document leaves most of these out, since it cannot count characters as Espalier does. */
const inputLimits = [
  "categories",
  "levels",
  "name",
  "slug",
  "code",
  "description",
  "fileBytes",
  "selection",
  "batch",
] as const;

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
    ["entry points", names(Object.keys({ ...manifest.exports, ...manifest.bin }))],
    ["error codes", names(refusalCodes)],
    ["limits", object(inputLimits.map((name) => [name, { type: "number", maximum: limits[name] }]))],
    ["espalier", describeCommand(await loadProgram())],
    ["elements", object(tags)],
    ["pages", names([...routes.map((file) => `/${file.split("/").slice(0, -1).join("/")}`), ...ownRoutes])],
    ["environment variables", documented(/(?<=process\.env\.)[A-Z_]+/g, ["cli", "lib", "playwright"])],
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
    if (option.defaultValue !== undefined)
      entries.push([`${option.name()} defaulting to ${JSON.stringify(option.defaultValue)}`, {}]);
    if (option.mandatory && option.defaultValue === undefined) required.push(option.long ?? option.flags);
  }
  for (const subcommand of command.commands) {
    for (const name of [subcommand.name(), ...subcommand.aliases()])
      entries.push([name, describeCommand(subcommand)]);
  }
  return object(entries, required);
}

/** Which of some sample texts each attribute takes. The words of its error message are among them, for its choices. */
function describeAttributes(attributes: Attributes): JsonSchema {
  const describe = (parse: Attributes[string]): JsonSchema => {
    const errorFor = (text: string) => {
      try {
        return void parse(text);
      } catch (error) {
        return (error as Error).message;
      }
    };
    const words = errorFor("?")?.split(/[ ,]+/);
    if (!words) return { type: "string" };
    return { enum: [...new Set(["0", "1", "2", "1000", "{}", ...words])].filter((text) => !errorFor(text)) };
  };
  return object(Object.entries(attributes).map(([name, parse]) => [name, describe(parse)]));
}

/** The matches in the source files of these folders that the manual also names. */
function documented(pattern: RegExp, folders: string[]): JsonSchema {
  const textOf = (folder: string) =>
    filesIn(folder)
      .filter((file) => /\.(md|tsx?)$/.test(file) && !/\.test\.|(^|\/)testing\//.test(file))
      .map((file) => readFileSync(join(packageRoot, folder, file), "utf8"))
      .join("\n");
  const manual = textOf("docs");
  return names(
    folders.flatMap((folder) => textOf(folder).match(pattern) ?? []).filter((name) => manual.includes(name)),
  );
}

const filesIn = (folder: string) =>
  readdirSync(join(packageRoot, folder), { recursive: true, encoding: "utf8" }).map((file) =>
    file.replaceAll("\\", "/"),
  );
