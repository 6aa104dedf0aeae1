import { readFile } from "node:fs/promises";
import { expect } from "vitest";
import { embeddedPanel, inChromium, serve } from "../../support/index.js";
import { named } from "../../support/panel.js";
import { LIBRARIES } from "./libraries.js";

const SCENARIO = await readFile(new URL("scenario.js", import.meta.url), "utf8");
const NOTHING = { reruns: [], warnings: [] };

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

for (const [name, library] of Object.entries(LIBRARIES)) {
  inChromium(`logging the state of ${name} subscribes to nothing, and shows its values`, async ({ page }) => {
    const { code, shown, isProduction, target } = library();
    const conditions = [isProduction ? "production" : "development"];
    const site = await serve(
      { "/app.ts": SCENARIO, "/library.js": code, "/logs": (_, response) => response.end() },
      {
        esbuild: {
          conditions,
          target,
          keepNames: true,
          define: {
            __VUE_OPTIONS_API__: "true",
            __VUE_PROD_DEVTOOLS__: "false",
            __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
          },
        },
      },
    );
    await page.goto(site.origin);
    const lines = (options) => page.evaluate((options) => scenario.lines(options), options);

    expect(await lines({})).toEqual(shown);
    // In a copy, a map or a set is the platform's own, and a mark is text.
    const copied = ({ text, late }) => ({
      text: text.replace(/^(Observable|Svelte)/, "").replaceAll("[Getter]", '"[Getter]"'),
      late,
    });
    expect(await lines({ isRedacted: true })).toEqual(mapValues(shown, copied));
    if (await page.evaluate("scenario.hasUntrack")) {
      expect(await lines({ isUntracked: true })).toEqual(mapValues(shown, ({ text }) => ({ text, late: false })));
    }
    expect(await page.evaluate("scenario.reruns()")).toEqual(NOTHING);

    await page.evaluate("scenario.openPanel()");
    await (await embeddedPanel(page)).waitFor(named("Level of root"));
    expect(await page.evaluate("scenario.rerunsWithPanel()")).toEqual(NOTHING);
  });
}
