import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const tests = ["**/*.test.{ts,tsx}", "**/testing/**", "e2e/**"];

/** @param {string[]} folders */
const from = (...folders) => `^(@/|(\\.\\./)+)(${folders.join("|")})(/|$)`;

const noNext = { regex: "^next(/|$)", message: "This code also runs outside Next." };
const noSql = {
  regex: "^(drizzle-orm|postgres)(/|$)",
  message: "SQL belongs in lib/ or db/.",
  allowTypeImports: true,
};
/** @param {string[]} folders */
const below = (...folders) => ({
  regex: from(...folders),
  message: "Imports point one way: app and cli → lib → lib/tree and db.",
});

/**
 * @param {string[]} files
 * @param {object[]} patterns
 * @returns {import("eslint").Linter.Config}
 */
const restrict = (files, ...patterns) => ({
  files,
  ignores: tests,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  globalIgnores([".next", ".data", "dist", "examples", "test-results", "playwright-report"]),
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

  restrict(["app/**"], below("cli"), noSql),
  restrict(["cli/**"], below("app", "components"), noSql),
  restrict(["components/**"], below("cli"), noSql, {
    regex: "^@/db(/|$)",
    message: "Components read through lib/.",
    allowTypeImports: true,
  }),
  restrict(["components/widgets/**"], noNext, noSql, {
    regex: `^@/(?!lib/client|lib/tree/memory|lib/categories/fold|components/widgets)|${from("editor", "shell", "ui")}`,
    message: "Widgets run in other people's pages, on lib/client and lib/tree/memory alone.",
  }),
  restrict(["lib/**"], below("app", "cli", "components"), noNext),
  restrict(["db/**"], below("app", "cli", "components", "lib"), noNext),
  restrict(["lib/tree/**"], {
    regex: "^(?!\\.|drizzle-orm(/|$))|^(\\.\\./){3}",
    message: "lib/tree imports only itself and drizzle-orm.",
  }),
  restrict(["lib/tree/*"], {
    regex: "^(?!\\./|drizzle-orm(/|$))",
    message: "lib/tree imports only itself and drizzle-orm.",
  }),
  restrict(["lib/tree/memory/**"], {
    regex: "^(?!\\.)|^(\\.\\./){2}",
    message: "The in-memory half runs in browsers, and imports no package.",
  }),
);
