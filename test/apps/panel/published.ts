import { readFileSync } from "node:fs";
import { inRoot } from "../../../scripts/build/paths.js";

/** A library's script as it was published, for a page to load without a bundler. */
export const published = (path) => readFileSync(inRoot(`test/apps/node_modules/${path}`), "utf8");
