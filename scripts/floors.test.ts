import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "./run.js";

const sources = ["app", "cli", "components", "db", "lib"];

function copyOfProject() {
  const copy = mkdtempSync(join(tmpdir(), "espalier-floors-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const path of [...sources, ".dependency-cruiser.js", "floors.js", "package.json", "tsconfig.json"])
    cpSync(join(root, path), join(copy, path), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  return copy;
}

function check(cwd) {
  const tool = join(root, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  return spawnSync(process.execPath, [tool, "--preserve-symlinks", ...sources], { cwd, encoding: "utf8" });
}

test("the check of the floors fails on each planted import, also of a type", () => {
  const planted = [
    ["floors", "lib/changes/record.ts", "lib/verbs/move.ts"],
    ["floors", "lib/backup/file.ts", "lib/sample/garden.ts"],
    ["floors", "lib/transfer/titles/roles.ts", "lib/transfer/columns/values.ts"],
    ["floors", "lib/changes/step.ts", "lib/changes/steps/guards.ts"],
    ["floors", "components/editor/store/state.ts", "components/editor/actions/all.ts"],
    ["floors", "components/ui/logo.tsx", "app/shell.tsx"],
    ["circle", "lib/auth/actor.ts", "lib/auth/authorize.ts"],
    ["tree-library", "lib/tree/types.ts", "lib/log.ts"],
    ["widgets", "components/widgets/texts.ts", "lib/model/limits.ts"],
    ["test-code", "lib/trees/open.ts", "lib/verbs/testing/plant.ts"],
    ["no-floor", "lib/model/fold.ts", "elsewhere/file.ts"],
  ];
  const copy = copyOfProject();
  mkdirSync(join(copy, "elsewhere"));
  appendFileSync(join(copy, "elsewhere/file.ts"), "export {};");
  for (const [, from, to] of planted) {
    appendFileSync(join(copy, from), `import type * as planted from "@/${to}";\n`);
  }
  for (const [rule, from, name, to] of [
    ["server-package", "lib/model/slug.ts", "node:crypto", "crypto"],
    ["server-package", "components/ui/menu.tsx", "next/headers", "node_modules/next/headers.js"],
    ["widget-packages", "components/widgets/props.ts", "zod", "node_modules/zod/"],
  ]) {
    appendFileSync(join(copy, from), `import "${name}";\n`);
    planted.push([rule, from, to]);
  }
  const { status, stdout } = check(copy);
  expect(status).not.toBe(0);
  for (const [rule, from, to] of planted)
    expect(stdout.replace(/\s+/g, " ")).toContain(`error ${rule}: ${from} → ${to}`);
});

test("a new folder must be given a floor", () => {
  const copy = copyOfProject();
  mkdirSync(join(copy, "lib/items/prices"));
  expect(check(copy)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Give lib/items/prices a floor in floors.js"),
  });
});
