import { run } from "./run.js";

/** These may ask for a password, so their output is shown. */
const apt = (/** @type {string[]} */ ...args) =>
  process.getuid?.() === 0
    ? run("apt-get", args, { timeout: 600_000 })
    : run("sudo", ["apt-get", ...args], { timeout: 600_000 });

/**
 * Installs the first of these Debian packages that can be had, and says whether there was one.
 * @param {string[]} names
 */
export const installPackage = (...names) =>
  apt("update") && names.some((name) => apt("install", "--yes", "--no-install-recommends", name));
