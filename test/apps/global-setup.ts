import { existsSync } from "node:fs";
import type { TestProject } from "vitest/node";
import { inRoot } from "../../scripts/build/paths.js";
import { npm, setUpWith } from "../support/global-setup.js";

export default function setUp(project: TestProject): Promise<() => Promise<void>> {
  if (!existsSync(inRoot("test/apps/node_modules"))) npm("ci", inRoot("test/apps"));
  return setUpWith(project, ["node_modules", "test/apps/node_modules"]);
}
