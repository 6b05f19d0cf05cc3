/** The source file behind each entry point of the package: `tree` is `espalier/tree`. */
export const entries = {
  tree: "lib/tree/index.ts",
  client: "lib/client/index.ts",
  playwright: "playwright/index.ts",
  react: "components/widgets/index.ts",
  elements: "components/widgets/elements/index.ts",
};
