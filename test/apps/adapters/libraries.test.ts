import { expect } from "vitest";
import { inChromium, serve } from "../../support/index.js";
import { exampleUnder, KEEP_LINES, printedBy, startVite } from "./page.js";

for (const pino of ["pino-8", "pino-10.3", "pino"]) {
  inChromium(`the docs' example works in a browser on ${pino}`, async ({ page }) => {
    const example = exampleUnder("`pino`").replace('"pino"', `"${pino}"`);
    await page.goto((await serve({ "/app.ts": KEEP_LINES + example })).origin);
    expect(await page.evaluate(() => lines)).toEqual(["api.auth signed in"]);
  });
}

/** A client whose requests end in the page, and a call that logs through a child logger. */
const MATRIX = `
  import { createClient } from "matrix-js-sdk";
  import { logger } from "matrix-js-sdk/lib/logger.js";
  const fetchFn = async () => Response.json({ user_id: "@me:localhost" });
  const client = createClient({ baseUrl: location.origin, accessToken: "none", fetchFn });
  window.work = async () => {
    lines.length = 0;
    await client.whoami();
    logger.getChild("[room]").warn("left");
    return lines;
  };`;

inChromium("matrix-js-sdk gives records that print once, loaded before or after adoption", async ({ page }) => {
  const url = await startVite({
    "before.html": '<script type="module">import "/matrix.js"; import "/adopt.js";</script>',
    "after.html": '<script type="module">import "/adopt.js"; import "/matrix.js";</script>',
    "matrix.js": MATRIX,
    "adopt.js": `${KEEP_LINES}
      import { adoptLoglevel, captureConsole } from "loggrove/adapters";
      import loglevel from "loglevel";
      adoptLoglevel(loglevel);
      captureConsole();`,
  });
  const printed = printedBy(page);
  for (const order of ["before", "after"]) {
    await page.goto(`${url}${order}.html`);
    await page.waitForFunction(() => window.work && window.lines);
    const ofMatrix = async () => (await page.evaluate(() => work())).filter((line) => !line.includes("[vite]"));
    printed.length = 0;
    expect(await ofMatrix()).toEqual([
      expect.stringMatching(/^matrix FetchHttpApi: --> GET .*whoami/),
      expect.stringMatching(/^matrix FetchHttpApi: <-- GET .*whoami/),
      "matrix-[room] [room] left",
    ]);
    await page.evaluate(() => loggrove.configure("-matrix*"));
    expect(await ofMatrix()).toEqual([]);
    await page.evaluate(() => console.log("end"));
    await expect.poll(() => printed).toContain("end");
    expect(printed.filter((text) => /whoami|left/.test(text))).toHaveLength(3);
  }
});

inChromium("mqtt, which has its own copy of debug, is heard in both ways that the docs give", async ({ page }) => {
  // It is no broker: the client logs while it connects.
  const broker = `const brokerUrl = "${(await serve()).origin.replace("http", "ws")}";`;
  const url = await startVite({
    "option.html": '<script type="module" src="/option.js"></script>',
    "option.js": `${KEEP_LINES}
      import mqtt from "mqtt";
      ${broker}
      loggrove.configure("mqttjs=debug");
      ${exampleUnder("When a library's loggers do not appear")}`,
    "capture.html": '<script type="module">import "/capture.js"; import "/connect.js";</script>',
    "capture.js": `${KEEP_LINES}
      import { captureConsole } from "loggrove/adapters";
      localStorage.debug = "mqtt*";
      captureConsole();`,
    "connect.js": `import mqtt from "mqtt"; ${broker} mqtt.connect(brokerUrl);`,
  });
  const lines = () => expect.poll(() => page.evaluate(() => window.lines));
  await page.goto(`${url}option.html`);
  await lines().toContain("mqttjs.client MqttClient :: options.protocol ws");
  await page.goto(`${url}capture.html`);
  await lines().toContainEqual(expect.stringMatching(/^console\.mqtt mqttjs:ws /));
});

inChromium("the adapters schedule nothing in the zone that sets them up", async ({ page }) => {
  const site = await serve({
    "/app.ts": `import "zone.js"; ${KEEP_LINES}
      import { adoptLoglevel, captureConsole, captureErrors } from "loggrove/adapters";
      import loglevel from "loglevel";
      const { getLogger } = loglevel;
      window.tasks = [];
      const onScheduleTask = (parent, _current, target, task) => {
        tasks.push(task.source);
        return parent.scheduleTask(target, task);
      };
      Zone.current.fork({ name: "app", onScheduleTask }).run(() => {
        captureConsole();
        window.undo = captureErrors();
        adoptLoglevel(loglevel);
        getLogger("late");
        addEventListener("resize", () => {});
      });`,
  });
  await page.goto(site.origin);
  const seen = await page.evaluate(() => {
    reportError("heard");
    undo();
    reportError("unheard");
    return { tasks, uncaught: lines.filter((line) => line.startsWith("uncaught")).length };
  });
  expect(seen).toEqual({ tasks: ["Window.addEventListener:resize"], uncaught: 1 });
});
