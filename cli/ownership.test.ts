import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageRoot } from "@/db/package-root";
import { invocation } from "@/db/embedded/programs";
import { dataFolder, espalier, scratchFolder, serve } from "./testing/espalier";

const becoming = (id) => ["setpriv", `--reuid=${id}`, `--regid=${id}`, "--clear-groups", process.execPath];
const possible =
  process.getuid?.() === 0 && spawnSync("setpriv", [...becoming(1).slice(1), "--version"]).status === 0;

const addKey = (name) => ["key", "add", name, "--role", "viewer"];
const keysIn = ({ stdout, stderr }) => stdout.match(/active/g)?.length ?? stderr;
const refusal = (words) => ({ code: 1, stderr: expect.stringMatching(words) });
const secretOf = (folder) => fs.readFileSync(join(folder, "access.json"), "utf8");

/** The home of a service that runs as an ordinary user, who may be unable to read the checkout. */
function service(id = 1) {
  const root = scratchFolder();
  fs.chmodSync(root, 0o755);
  for (const part of ["bin", "dist", "db/migrations", "package.json"]) {
    fs.cpSync(join(packageRoot, part), join(root, part), { recursive: true });
  }
  execFileSync("chmod", ["-R", "a+rX", root]);
  const home = join(root, "home");
  fs.mkdirSync(home);
  fs.chownSync(home, id, id);
  const data = dataFolder(join(home, "data"));
  const PATH = `${dirname(invocation("pg_ctl", root)[0])}:${process.env.PATH}`;
  const as = (user, args) =>
    espalier(args, { ...data.settings, PATH, HOME: home }, [
      ...becoming(user),
      join(root, "bin/espalier.js"),
    ]);
  return {
    ...data,
    as,
    asOwner: (args) => as(id, args),
    asRoot: (args) => espalier(args, data.settings),
    notTheirs: () => execFileSync("find", [home, "!", "-uid", String(id)], { encoding: "utf8" }),
  };
}

/** What a command of 0.1.0 did as root, and then the service, which took the folder for empty. */
function spoil(folder) {
  execFileSync("chown", ["-R", "65529:65529", join(folder, "postgres")]);
  const access = { ...JSON.parse(secretOf(folder)), password: "another" };
  fs.writeFileSync(join(folder, "access.json"), JSON.stringify(access));
}

describe.runIf(possible)("root and an ordinary user's data folder", () => {
  test("a command run as root leaves all of it theirs", async () => {
    const { folder, asOwner, asRoot, notTheirs } = service();
    await asOwner(addKey("a"));
    const secret = secretOf(folder);
    expect((await asRoot(addKey("b"))).code).toBe(0);
    expect(notTheirs()).toBe("");
    expect(keysIn(await asOwner(["key", "list"]))).toBe(2);
    expect(secretOf(folder)).toBe(secret);
  });

  test.each([
    ["with an account", 1],
    ["without one", 54321],
  ])("root may make it for a user %s, share it, and be killed", async (_, id) => {
    const { postgres, settings, asOwner, notTheirs } = service(id);
    const server = await serve(settings);
    expect((await asOwner(addKey("a"))).code).toBe(0);
    expect(await server.health()).toBe(200);
    await server.kill("SIGKILL");
    expect(notTheirs()).toBe("");
    expect(keysIn(await asOwner(["key", "list"]))).toBe(1);
    expect(postgres.pid).toBeUndefined();
  });

  test("another user is told whose it is", async () => {
    const { as, asOwner } = service();
    await asOwner(addKey("a"));
    for (const args of [addKey("b"), ["backup", "never"]]) {
      expect(await as(2, args)).toMatchObject(refusal("belongs to the user with id 1"));
    }
  });

  test("one that the first release took over names its cure, which works", async () => {
    const { folder, asOwner } = service();
    await asOwner(addKey("a"));
    spoil(folder);
    const secret = secretOf(folder);
    const refused = await asOwner(["key", "list"]);
    expect(refused).toMatchObject(refusal("root has taken it over"));
    execFileSync("sh", ["-c", /chown .*/.exec(refused.stderr)[0]]);
    expect(keysIn(await asOwner(["key", "list"]))).toBe(1);
    expect(secretOf(folder)).toBe(secret);
  });

  test("any command run as root gives such a folder back", async () => {
    const { folder, asOwner, asRoot, notTheirs } = service();
    await asOwner(addKey("a"));
    spoil(folder);
    expect(keysIn(await asRoot(["key", "list"]))).toBe(1);
    expect(notTheirs()).toBe("");
  });

  test("a password that can't be read is not replaced", async () => {
    const { folder, asOwner } = service();
    await asOwner(addKey("a"));
    const secret = secretOf(folder);
    fs.chmodSync(join(folder, "access.json"), 0);
    expect(await asOwner(["key", "list"])).toMatchObject(refusal("access.json is denied"));
    expect(secretOf(folder)).toBe(secret);
  });
});

test("a damaged folder is left as it is, and opens again once it is mended", async () => {
  const { folder, settings } = dataFolder();
  const list = () => espalier(["key", "list"], settings);
  await espalier(addKey("a"), settings);
  const secret = secretOf(folder);

  fs.renameSync(join(folder, "postgres/PG_VERSION"), join(folder, "aside"));
  expect(await list()).toMatchObject(refusal("has no PG_VERSION"));
  expect(secretOf(folder)).toBe(secret);
  fs.renameSync(join(folder, "aside"), join(folder, "postgres/PG_VERSION"));

  fs.writeFileSync(join(folder, "access.json"), secret.slice(0, -2));
  expect(await list()).toMatchObject(refusal("access.json is damaged"));
  fs.rmSync(join(folder, "access.json"));
  expect(keysIn(await list())).toBe(1);
});
