import { afterAll } from "vitest";
import { closeSites } from "./site.js";
import { closeSharedBrowsers } from "./suite.js";

afterAll(async () => {
  await closeSharedBrowsers();
  closeSites();
});
