import { defineConfig, type UserConfig } from "tsdown";
import { entries } from "./tsdown.entries";

const shared: UserConfig = { platform: "browser", target: "es2022", fixedExtension: false, clean: false };

const { elements, react } = entries;

/** The elements are the React components on Preact, which is a tenth of the size and is bundled in. */
const onPreact: UserConfig = {
  ...shared,
  alias: {
    "react/jsx-runtime": "preact/compat/jsx-runtime",
    "react-dom/client": "preact/compat/client",
    react: "preact/compat",
  },
  deps: { alwaysBundle: [/^p?react/], onlyBundle: false },
};

const embedScript: UserConfig = {
  ...onPreact,
  entry: { embed: elements },
  format: "iife",
  outputOptions: { entryFileNames: "[name].js" },
  minify: true,
  dts: false,
};

export default defineConfig([
  { ...shared, entry: { react }, banner: { js: '"use client";' }, dts: true },
  { ...onPreact, entry: { elements }, dts: true },
  embedScript,
]);
