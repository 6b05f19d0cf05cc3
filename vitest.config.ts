import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["**/*.test.{ts,tsx}"],
    exclude: ["**/node_modules/**", ".next/**", ".data/**", "dist/**", "examples/**"],
    globalSetup: "db/testing/global-setup.ts",
    // Tests never touch the database that the shell is set up for.
    env: { DATABASE_URL: "", ESPALIER_DATA: "" },
    // Vitest's default leaves one core idle, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
