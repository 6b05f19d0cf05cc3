import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

// `npm run pictures` takes the manual's pictures, into docs/pictures.
export default defineConfig({
  globalSetup: "../../scripts/build.js",
  use: { ...base.use, viewport: { width: 1120, height: 680 }, deviceScaleFactor: 1.5, locale: "en-GB" },
  expect: base.expect,
  reporter: "list",
  // One server, so that the later pictures show what the earlier ones did to the sample tree.
  workers: 1,
});
