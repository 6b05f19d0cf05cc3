import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { installPackage } from "./apt.js";
import { fail, run, runTool } from "./run.js";

// The shell has no toolbar, which the whole browser builds for each test at about the cost of the test.
const names = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];

/** From the setting, else from PATH, else Playwright's own download. */
export function findChromium() {
  const setting = process.env.CHROMIUM_PATH;
  if (setting) return existsSync(setting) ? setting : fail(`CHROMIUM_PATH names no file: ${setting}`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find((file) => existsSync(file));
}

export function installChromium() {
  if (findChromium()) return;
  console.error("Installing Chromium…");
  // These may ask for a password, so their output is shown.
  const options = { timeout: 600_000 };
  const downloaded = runTool("@playwright/test/cli.js", ["install", "--no-shell", "chromium"], options);
  // The download lacks the system's libraries on a bare machine. Debian's package brings them.
  if (downloaded && run(chromium.executablePath(), ["--version"], options)) return;

  if (!(installPackage("chromium-headless-shell", "chromium") && findChromium())) {
    fail("Chromium could not be installed. Install Chromium or Chrome, and name it in CHROMIUM_PATH.");
  }
}
