import { cp, mkdir, readFile, symlink } from "node:fs/promises";
import { join } from "node:path";
import { findBrowser } from "../../../scripts/browsers/find.js";
import { inRoot } from "../../../scripts/build/paths.js";
import { inPackage, writeFolder } from "../../support/index.js";
import { runNode } from "../../support/package.js";

/** The docs' examples, by the file that each names in its first line. */
export async function documentedFiles() {
  const docs = await readFile(inRoot("docs/playwright.md"), "utf8");
  return Object.fromEntries([...docs.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs)].map(([, name, code]) => [name, code]));
}

/** A project with the docs' files and those of `specs/`, on this installed copy of `@playwright/test`. */
export async function writeProject(type, playwright, env) {
  const use = { baseURL: env.SHOP, launchOptions: { executablePath: await findBrowser("chromium") } };
  const reporter = [
    ["json", { outputFile: "results.json" }],
    ["html", { open: "never" }],
  ];
  const cwd = await writeFolder({
    ...(await documentedFiles()),
    "package.json": JSON.stringify({ name: "shop", type }),
    "presets.json": await readFile("test/fixtures/format-1/presets.json"),
    "local.config.ts": `
      import { defineConfig } from "@playwright/test";
      import documented from "./playwright.config";
      Object.assign(process.env, ${JSON.stringify(env)});
      export default defineConfig(documented, ${JSON.stringify({ use, reporter, workers: 1 })});`,
  });
  await cp(inRoot("test/apps/playwright/specs"), cwd, { recursive: true });
  // A copy, so that it finds the same Playwright as the project.
  await cp(inPackage(""), join(cwd, "node_modules/loggrove"), { recursive: true });
  await mkdir(join(cwd, "node_modules/@playwright"));
  await symlink(inRoot(playwright), join(cwd, "node_modules/@playwright/test"), "junction");
  return cwd;
}

/** Gives each test's outcome and tries, by its title. */
export async function runPlaywright(cwd, args = []) {
  const cli = ["node_modules/@playwright/test/cli.js", "test", "--config=local.config.ts"];
  const { stdout, stderr } = await runNode([...cli, ...args], cwd).catch((error) => error);
  const report = await readFile(join(cwd, "results.json"), "utf8").then(JSON.parse, () => ({ errors: [stderr] }));
  if (report.errors.length) throw new Error(`Playwright did not run: ${JSON.stringify(report.errors)}\n${stdout}`);
  const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
  return Object.fromEntries(specsOf(report).map(({ title, tests: [test] }) => [title, test]));
}
