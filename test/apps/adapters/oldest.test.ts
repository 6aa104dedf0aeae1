// The oldest versions that docs/integrations.md claims, and those that work differently from both ends.
import { fileURLToPath } from "node:url";
import * as nodeConsola from "consola-3.0";
import * as logtape from "logtape-1.0";
import { describe } from "vitest";
import { consolaSuite } from "../../unit/adapters/suites/consola.js";
import { debugSuite } from "../../unit/adapters/suites/debug.js";
import { loglevelSuite } from "../../unit/adapters/suites/loglevel.js";
import { logTapeSuite } from "../../unit/adapters/suites/logtape.js";
import { pinoSuite } from "../../unit/adapters/suites/pino.js";
// Its `exports` offer the browser build only to bundlers.
import * as consola from "../node_modules/consola-3.0/dist/index.browser.mjs";

const folderOf = (alias) => fileURLToPath(new URL(`../node_modules/${alias}`, import.meta.url));

describe.each(["debug-4.2", "debug-4.3"])("%s", (alias) => debugSuite(folderOf(alias)));
describe("loglevel-1.9", () => loglevelSuite(folderOf("loglevel-1.9")));
describe.each(["pino-8", "pino-10.3"])("%s", (alias) => pinoSuite(folderOf(alias)));
describe("consola-3.0", () => consolaSuite(consola, nodeConsola));
describe("logtape-1.0", () => logTapeSuite(logtape));
