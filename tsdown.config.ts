import { defineConfig } from "tsdown";
import widgets from "./tsdown.widgets.config";

export default defineConfig([
  {
    entry: { cli: "cli/main.ts" },
    platform: "node",
    fixedExtension: false,
    outputOptions: { chunkFileNames: "cli/[name]-[hash].js" },
    clean: false,
    dts: false,
  },
  ...widgets,
]);
