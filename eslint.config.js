import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const tests = ["**/*.test.{ts,tsx}", "**/testing/**", "e2e/**"];

export default defineConfig(
  globalIgnores([
    ".next",
    ".data",
    "dist",
    "examples",
    "compatibility/releases",
    "test-results",
    "playwright-report",
  ]),
  next,
  typescript.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
      // With `noUncheckedIndexedAccess`, this is how code says that an index is in range.
      "@typescript-eslint/no-non-null-assertion": "off",
      // Advice for the React Compiler, which is not used.
      "react-hooks/incompatible-library": "off",
    },
  },
  { files: tests, extends: [typescript.configs.disableTypeChecked] },
  // Playwright's fixtures call a `use` that is not React's, and must destructure their first argument.
  { files: ["playwright/**", "e2e/**"], rules: { "react-hooks/rules-of-hooks": "off" } },
);
