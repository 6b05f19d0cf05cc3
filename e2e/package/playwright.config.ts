import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

// Installs the package outside the checkout, so it needs the registry: `npx playwright test -c e2e/package`.
export default defineConfig({
  use: base.use,
  expect: base.expect,
  reporter: "list",
  timeout: 900_000,
  workers: 1,
});
