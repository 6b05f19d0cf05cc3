import { defineConfig, type UserConfig } from "tsdown";
import widgets from "./tsdown.widgets.config";

const shared: UserConfig = { fixedExtension: false, clean: false };

export default defineConfig([
  // With its libraries inside, so that it starts quickly and never meets the user's own Drizzle.
  {
    ...shared,
    entry: { cli: "cli/main.ts", "import-thread": "lib/transfer/worker/thread.ts" },
    platform: "node",
    deps: { alwaysBundle: [/^drizzle-orm/], onlyBundle: false },
    // The `main` of jsonc-parser hides its `require` calls from a bundler.
    inputOptions: { resolve: { mainFields: ["module", "main"] } },
    outputOptions: { chunkFileNames: "cli/[name]-[hash].js" },
    dts: false,
  },
  {
    ...shared,
    entry: { tree: "lib/tree/index.ts", client: "lib/client/index.ts", playwright: "playwright/index.ts" },
    platform: "neutral",
    deps: { neverBundle: [/^node:/] },
    outputOptions: { chunkFileNames: "shared/[name]-[hash].js" },
    dts: true,
  },
  ...widgets,
]);
