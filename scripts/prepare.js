import { env } from "node:process";

// npm runs this before it packs, which includes installing from a git URL. It also runs it after every
// install in a checkout and on every `npx espalier` there, where a build would only be in the way.
const { npm_command: command = "", _PACOTE_NO_PREPARE_: gitUrl } = env;

if (gitUrl || ["pack", "publish"].includes(command)) {
  process.argv[2] = "pack";
  await import("./tasks.js");
}
