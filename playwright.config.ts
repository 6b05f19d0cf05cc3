import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "e2e",
  // These have configurations of their own.
  testIgnore: ["e2e/package/**", "e2e/pictures/**"],
  // Builds the app, if its sources have changed.
  globalSetup: process.env.ESPALIER_TEST_URL ? undefined : "./scripts/build.js",
  // Each worker has a server, a Postgres and a browser of its own.
  workers: Math.min(availableParallelism(), 6),
  forbidOnly: Boolean(process.env.CI),
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
    },
  },
});
