import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { totalsReporter } from "./test/support/totals-reporter.js";
import tsconfig from "./tsconfig.json" with { type: "json" };

// Vite's own `tsconfigPaths` skips files outside tsconfig's `include`, which the tests are.
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)),
}));

const IN_BROWSERS = {
  setupFiles: "test/support/file-setup.ts",
  fileParallelism: false,
  retry: 0,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 20_000 } },
};

export default defineConfig({
  test: {
    reporters: ["default", totalsReporter],
    projects: [
      {
        resolve: { alias },
        test: {
          name: "unit",
          include: ["test/unit/**/*.test.ts"],
          testTimeout: 30_000,
          expect: { poll: { timeout: 10_000 } },
        },
      },
      {
        resolve: { alias },
        test: {
          ...IN_BROWSERS,
          name: "browser",
          // One process for all files, which then share a Firefox.
          isolate: false,
          include: ["test/browser/**/*.test.ts"],
          globalSetup: "test/support/global-setup.ts",
          sequence: { groupOrder: 1 },
        },
      },
      {
        resolve: { alias },
        test: {
          ...IN_BROWSERS,
          name: "apps",
          include: ["test/apps/**/*.test.ts"],
          globalSetup: "test/apps/global-setup.ts",
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
