import { defineConfig, type UserConfig } from "tsdown";
import { entries } from "./tsdown.entries";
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
    entry: { tree: entries.tree, client: entries.client, playwright: entries.playwright },
    platform: "neutral",
    deps: { neverBundle: [/^node:/] },
    outputOptions: { chunkFileNames: "shared/[name]-[hash].js" },
    dts: true,
  },
  ...widgets,
]);
