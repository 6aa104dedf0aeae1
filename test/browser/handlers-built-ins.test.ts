import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { eachEngine, serve } from "../support/index.js";

const index = `<!doctype html>
  <script>
    Array.prototype.toJSON = () => "array";
    JSON.stringify = () => "replaced";
    delete window.DOMException;
  </script>
  <script type="module" src="/app.js"></script>`;
const app = `
  import { getLogger } from "loggrove";
  import { httpHandler } from "loggrove/http";
  import { storeHandler } from "loggrove/store";
  const log = getLogger("shop");
  const store = storeHandler();
  const http = httpHandler({ url: "/logs", headers: [["X-App", "shop"]] });
  log.addHandler(store);
  log.addHandler(http);
  log.warn("rows", [1, 2], new Error("no"));
  await http.close();
  await store.close();
  await fetch("/logs", { method: "POST", body: await store.read() });
`;

eachEngine("the HTTP and store handlers write ordinary lines on a page that replaced built-ins", async ({ page }) => {
  const bodies = [];
  const receive = async (request, response) => response.end(void bodies.push(await text(request)));
  await page.goto((await serve({ "/index.html": index, "/app.ts": app, "/logs": receive })).origin);
  await expect.poll(() => bodies).toHaveLength(2);
  expect(bodies[1]).toBe(bodies[0]);
  expect(JSON.parse(bodies[0])).toMatchObject({ message: "rows [1, 2] Error: no", args: ["rows", [1, 2], {}] });
});
