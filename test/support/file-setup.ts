import { afterAll } from "vitest";
import { closeSites } from "./site.js";
import { releaseBrowsers } from "./suite.js";

afterAll(async () => {
  await releaseBrowsers();
  closeSites();
});
