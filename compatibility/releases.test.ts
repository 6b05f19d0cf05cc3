import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageRoot } from "@/db/package-root";
import { describeApi } from "@/lib/api/openapi";
import { operations } from "@/lib/api/operations";
import { entries } from "@/tsdown.entries";
import { findBreaks } from "./compare";
import { apiShape } from "./from-openapi";
import { schemaShapes } from "./from-schema";
import { readModules } from "./from-types";
import { describeNames } from "./names";

const releases = join(import.meta.dirname, "releases");
const versions = readdirSync(releases);
const declarations = (version) =>
  readdirSync(join(releases, version)).filter((file) => /^\w+\.d\.ts$/.test(file));
const stored = (version, file) => JSON.parse(readFileSync(join(releases, version, file), "utf8"));

const exportsOf = readModules([
  ...Object.values(entries).map((file) => join(packageRoot, file)),
  ...versions.flatMap((version) => declarations(version).map((file) => join(releases, version, file))),
]);

test("the first release is among those that are compared", () => {
  expect(declarations("0.1.0")).toEqual([
    "client.d.ts",
    "elements.d.ts",
    "playwright.d.ts",
    "react.d.ts",
    "tree.d.ts",
  ]);
});

describe.each(versions)("a program written against %s", (version) => {
  test.each(declarations(version))("finds every export of %s, with its props and arguments", (file) => {
    const released = exportsOf(join(releases, version, file));
    const present = exportsOf(join(packageRoot, entries[file.replace(".d.ts", "")]));
    expect([
      ...findBreaks(released.values, present.values, "output"),
      ...findBreaks(released.types, present.types, "unknown"),
    ]).toEqual([]);
  });

  test("finds every route of the API, with its parameters and the fields of its answers", () => {
    const present = apiShape(describeApi(operations));
    expect(findBreaks(apiShape(stored(version, "openapi.json")), present, "output")).toEqual([]);
  });

  test("finds every command, flag, attribute, page and setting", async () => {
    const shapeOf = schemaShapes();
    expect(
      findBreaks(shapeOf(stored(version, "names.json")), shapeOf(await describeNames()), "input"),
    ).toEqual([]);
  });
});
