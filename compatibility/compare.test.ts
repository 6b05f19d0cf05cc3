import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { findBreaks } from "./compare";
import { apiShape } from "./from-openapi";
import { schemaShapes } from "./from-schema";
import { readModules } from "./from-types";

const stored = (file) => JSON.parse(readFileSync(join(import.meta.dirname, "releases/0.1.0", file), "utf8"));

describe("declarations", () => {
  // As released, as it is now, and what is reported.
  const cases = [
    ["const a: 1, b: 2", "const a: 1", "b is gone"],
    ["interface A { x: 1 }", "interface B { x: 1 }", "A is gone"],
    ["function F(p: { a?: 1; b?: 1 }): void", "function F(p: { a?: 1 }): void", "F › argument 1 › b is gone"],
    ["function F(p: { a?: 1 }): void", "function F(p: { a: 1 }): void", "F › argument 1 › a is now required"],
    ["function f(a: 1): void", "function f(a: 1, b: 1): void", "f › argument 2 is now required"],
    ["function f(a: 1, b?: 1): void", "function f(a: 1): void", "f › argument 2 is gone"],
    ["function f(a: string): void", "function f(a: 'x'): void", "f › argument 1 can no longer be string"],
    ["function f(a: unknown): void", "function f(a: string): void", "f › argument 1 can no longer be any"],
    ["function f(a: boolean): void", "function f(a: true): void", "f › argument 1 can no longer be false"],
    ["class C { m(a: 1 | 2): void }", "class C { m(a: 1): void }", "C › m › argument 1 can no longer be 2"],
    ["class C { m(): void }", "class C { private m; }", "C › m is gone"],
    [
      "function f<T extends 1 | 2>(a: T): void",
      "function f<T extends 1>(a: T): void",
      "f › argument 1 can no longer be 2",
    ],
    [
      "function f(a: 1): 1; export function f(a: ''): 1",
      "function f(a: 1): 1",
      'f › argument 1 can no longer be ""',
    ],
    [
      "const f: () => Promise<{ a: 1 }[]>",
      "const f: () => Promise<{ b: 1 }[]>",
      "f › result › <0> › [item] › a is gone",
    ],
    ["const f: () => { a: 1 }", "const f: () => { a?: 1 }", "f › result › a can now be missing"],
    ["const f: () => string", "const f: () => string | null", "f › result can now be null"],
    ["const f: () => void", "const f: {}", "f can no longer be called"],
    [
      "const f: (on: (a: 1) => void) => void",
      "const f: (on: (a: 1 | null) => void) => void",
      "f › argument 1 › argument 1 can now be null",
    ],
    ["type A = { t: 'x' } | { t: 'y' }", "type A = { t: 'x' }", 'A › t can no longer be "y"'],
    ["type A = { next: A; a: 1 }", "type A = { next: A }", "A › a is gone"],
    ["type A = Pick<{ a: 1; b: 1 }, 'a' | 'b'>", "type A = Pick<{ a: 1; b: 1 }, 'a'>", "A › b is gone"],
    ["const v: { a: 1 } | { a: 1; b: 1 }", "const v: { c: 1 } | { a: 1; b: 1 }", "v › a is gone"],
    ["const v: { t: 'x'; a: 1 }", "const v: { t: 'x'; a: 1 } | { t: 'y' }"],
    ["function f(...a: 1[]): void", "function f(a?: 1[]): void", "f › arguments from 1 is gone"],
    [
      "function f(a: readonly 1[]): void",
      "function f(a: 1[]): void",
      "f › argument 1 is now held to arrays that can be changed",
    ],
    [
      "class C { get a(): 1; set a(a: 1 | 2) }",
      "class C { get a(): 1; set a(a: 1) }",
      "C › set a › argument 1 can no longer be 2",
    ],
    ["{}; declare global { interface G { a: 1 } }", "{}", "G a is gone"],
    ["class C { m(c: C): void }", "class C { m(c: C): void; more(): void }"],
    ["const a: 1", "const a: 1, b: 2"],
    ["function F(p: { a: 1 }): void", "function F(p: { a?: 1 | 2; b?: 1 }, c?: 1): void"],
    ["const f: () => { code: 'x' }", "const f: () => { code: 'x' | 'y'; more: 1 }"],
    ["const f: (on: () => void) => void", "const f: (on: (a: 1) => void) => void"],
    ["class C { private a; private constructor() }", "class C { private b; private constructor(a: 1) }"],
    ["const a: 1", "const a: Missing"],
  ];
  const folder = mkdtempSync(join(tmpdir(), "espalier-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const files = new Map(
    cases.flatMap((one) => one.slice(0, 2)).map((code, index) => [code, join(folder, `${index}.d.ts`)]),
  );
  for (const [code, file] of files) writeFileSync(file, `export ${code};`);
  const exportsOf = readModules([...files.values()]);
  const breaks = (...codes) => {
    const [before, now] = codes.map((code) => exportsOf(files.get(code)));
    return [
      ...findBreaks(before.values, now.values, "output"),
      ...findBreaks(before.types, now.types, "unknown"),
    ];
  };

  test.each(cases.filter((one) => one[2]))("%s must not become %s", (before, now, reported) => {
    expect(breaks(before, now)).toContain(reported);
  });

  test.each(cases.slice(0, -1).filter((one) => !one[2]))("%s may become %s", (before, now) => {
    expect(breaks(before, now)).toEqual([]);
  });

  test("a type that cannot be resolved stops the comparison", () => {
    expect(() => breaks("const a: 1", "const a: Missing")).toThrow("The type Missing cannot be resolved");
  });
});

describe("the OpenAPI document", () => {
  const list = (api) => api.paths["/trees/{slug}/categories"].get;
  const limit = (api) => list(api).parameters.find(({ name }) => name === "limit");
  const category = (api) => api.components.schemas.Category;
  const route = "GET /api/v1/trees/{slug}/categories";
  const field = `${route} › result › 200 › application/json › data › [item]`;

  test.each([
    [`${route} is gone`, (api) => delete api.paths["/trees/{slug}/categories"].get],
    [`${route} › query limit is gone`, (api) => (limit(api).name = "size")],
    [`${route} › query limit is now required`, (api) => (limit(api).required = true)],
    [`${route} › query limit is now held to maximum 5`, (api) => (limit(api).schema.maximum = 5)],
    [`${route} › query limit is now held to minimum 5`, (api) => (limit(api).schema.minimum = 5)],
    [`${route} › access for public is gone`, (api) => (list(api).security = [{ key: ["viewer"] }])],
    [`${route} › result › 304 is gone`, (api) => delete list(api).responses[304]],
    [`${field} › name is gone`, (api) => delete category(api).properties.name],
    [`${field} › name can now be missing`, (api) => (category(api).required = ["id"])],
    [`${field} › name can now be null`, (api) => (category(api).properties.name.type = ["string", "null"])],
  ])("%s", (reported, change) => {
    const changed = stored("openapi.json");
    change(changed);
    expect(findBreaks(apiShape(stored("openapi.json")), apiShape(changed), "output")).toContain(reported);
  });
});

describe("commands and attributes", () => {
  const at = (names, ...path) => path.reduce((schema, name) => schema.properties[name], names);

  test.each([
    [
      "espalier › import › --mirror is gone",
      (names) => delete at(names, "espalier", "import").properties["--mirror"],
    ],
    [
      "espalier › export › --out is now required",
      (names) => at(names, "espalier", "export").required.push("--out"),
    ],
    [
      'espalier › export › --format can no longer be "dot"',
      (names) => at(names, "espalier", "export", "--format").anyOf[0].enum.pop(),
    ],
    [
      "elements › espalier-picker › clearable is gone",
      (names) => delete at(names, "elements", "espalier-picker").properties.clearable,
    ],
  ])("%s", (reported, change) => {
    const changed = stored("names.json");
    change(changed);
    const shapeOf = schemaShapes();
    expect(findBreaks(shapeOf(stored("names.json")), shapeOf(changed), "input")).toEqual([reported]);
  });
});
