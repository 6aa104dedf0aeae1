import { inspect } from "node:util";
import { expect, test, vi } from "vitest";
import { lg, reports } from "../core/fresh-tree.js";
import { startReceiver } from "./receiver.js";
import { ship } from "./ship.js";

const SECRET = "hunter2";
const url = "http://127.0.0.1/logs";
const load = async () => (await import("../../../runtime/handlers/http/index.js")).httpHandler;

test.each([
  [{ url: `http://ada:${SECRET}@127.0.0.1/logs` }, /url of httpHandler holds credentials.*Authorization/],
  [{ url: new URL(`http://:${SECRET}@127.0.0.1/logs`) }, /holds credentials/],
  [{ url: `http://${SECRET}@127.0.0.1/logs` }, /holds credentials/],
  [{ url: `//ada:${SECRET}@127.0.0.1/logs` }, /holds credentials/],
  [{ url: `ada:${SECRET}@127.0.0.1/logs` }, /not an http or https address/],
  [{ url: `http://ada:${SECRET}/x@127.0.0.1/logs` }, /not an http or https address/],
  [{ url: `ws://127.0.0.1/?key=${SECRET}` }, /not an http or https address/],
  [`http://ada:${SECRET}@127.0.0.1/logs`, /url of httpHandler belongs in an object/],
  [{ url, credentials: `ada:${SECRET}` }, /credentials of httpHandler is not omit/],
  [{ url, headers: `Authorization: ${SECRET}` }, /headers of httpHandler is not an object/],
  [{ url, headers: ["Authorization", SECRET] }, /\[name, value\] pairs/],
  [{ url, headers: { Authorization: `${SECRET}\nb` } }, /a character in Authorization/],
  [{ url, headers: { [`Authorization: ${SECRET}`]: "" } }, /has a name with a character/],
])("refuses %o at set-up, without printing the secret", async (options, message) => {
  const error = await load()
    .then((httpHandler) => httpHandler(options))
    .catch((error) => error);
  expect(error.message).toMatch(message);
  expect(inspect(error)).not.toContain(SECRET);
});

test.each([
  ["Headers", new Headers({ "X-Key": "k", "Content-Type": "text/plain" })],
  ["pairs", Object.entries({ "X-Key": "k", "content-type": "text/plain" })],
  ["a Map", new Map(Object.entries({ "X-Key": "k", "content-type": "text/plain" }))],
])("takes headers as %s", async (_, headers) => {
  const { server, handler, warn } = await ship({ headers });
  warn("a");
  await handler.flush();
  expect(server.requests[0].headers).toMatchObject({ "x-key": "k", "content-type": "text/plain" });
});

test("leaves the app's Headers as they were", async () => {
  const headers = new Headers();
  await ship({ headers });
  expect([...headers]).toEqual([]);
});

test.each([
  ["a refusal", () => {}, "answered 401"],
  ["an error that quotes the request", () => vi.stubGlobal("fetch", (url) => Promise.reject(new Error(url))), "failed"],
])("the report of %s shows no key of the path, the query or the headers", async (_, prepare, cause) => {
  const server = await startReceiver(401);
  prepare();
  const address = `${server.url}v1/input/${SECRET}?key=${SECRET}#${SECRET}`;
  const handler = (await load())({ url: address, headers: { Authorization: SECRET }, retries: 0 });
  lg.getLogger().addHandler(handler);
  lg.getLogger().warn("a");
  await handler.flush();
  expect(`${reports}`).toMatch(new RegExp(`for ${server.url}v1/input/…, because .*${cause}`));
  expect(inspect([reports, handler], { depth: null, showHidden: true })).not.toContain(SECRET);
});
