// The newest versions. test/apps/adapters/oldest.test.ts runs the same suites on older ones.
import * as logtape from "@logtape/logtape";
import * as nodeConsola from "consola";
import * as consola from "consola/browser";
import { describe } from "vitest";
import { consolaSuite } from "./suites/consola.js";
import { debugSuite } from "./suites/debug.js";
import { loglevelSuite } from "./suites/loglevel.js";
import { logTapeSuite } from "./suites/logtape.js";
import { pinoSuite } from "./suites/pino.js";

describe("debug", () => debugSuite("debug"));
describe("loglevel", () => loglevelSuite("loglevel"));
describe("pino", () => pinoSuite("pino"));
describe("consola", () => consolaSuite(consola, nodeConsola));
describe("LogTape", () => logTapeSuite(logtape));
