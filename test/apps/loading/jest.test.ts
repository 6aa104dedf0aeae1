import { cp, mkdir, readFile, symlink } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inRoot } from "../../../scripts/build/paths.js";
import { serve, writeFolder } from "../../support/index.js";
import { runNode } from "../../support/package.js";

/** The packages in `test/apps/node_modules` that an app on each version would have installed. */
const INSTALLED = {
  29: {
    jest: "jest-29",
    "jest-environment-node": "jest-29/node_modules/jest-environment-node",
    "jest-environment-jsdom": "jest-environment-jsdom-29",
  },
  30: { jest: "jest" },
};

/** An app with no configuration, whose tests are the files of `jest/`. */
async function writeApp(version) {
  const site = await serve({ "/logs": (request, response) => request.pipe(response) });
  const cwd = await writeFolder({ "package.json": JSON.stringify({ name: "shop", logServer: site.url("/logs") }) });
  await cp(inRoot("test/apps/loading/jest"), cwd, { recursive: true });
  await mkdir(join(cwd, "node_modules"));
  for (const [name, path] of Object.entries(INSTALLED[version])) {
    await symlink(inRoot(`test/apps/node_modules/${path}`), join(cwd, "node_modules", name), "junction");
  }
  return cwd;
}

describe.each(Object.keys(INSTALLED))("default Jest %s", (version) => {
  test.each([
    ["without jsdom", ["--env=node", "everywhere", "server"]],
    ["with jsdom", ["--env=jsdom", "everywhere", "page"]],
  ])("loads every entry %s, logs, and exits with nothing left open", async (_, args) => {
    const cwd = await writeApp(version);
    const jest = "node_modules/jest/bin/jest.js";
    expect((await runNode([jest, "--version"], cwd)).stdout).toMatch(new RegExp(`^${version}\\.`));
    const reporting = ["--detectOpenHandles", "--json", "--outputFile=results.json", `--cacheDirectory=${cwd}/.cache`];
    const { stderr } = await runNode([jest, ...args, ...reporting], cwd);
    const results = JSON.parse(await readFile(join(cwd, "results.json"), "utf8"));
    expect(results, stderr).toMatchObject({ numPassedTestSuites: 2, numPendingTests: 0, openHandles: [] });
  });
});
