import { once } from "node:events";
import { createServer, get } from "node:http";
import { gzipSync } from "node:zlib";
import { createServer as createVite } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { pageMiddleware } from "../../../runtime/tooling/inject/middleware.js";
import { withScripts } from "../../../runtime/tooling/inject/script-tags.js";
import loggrove from "../../../runtime/tooling/vite.js";

const TAG = '<script data-loggrove src="/a.js"></script>';
const HTML = { "content-type": "text/html; charset=utf-8" };
const NAVIGATION = { "sec-fetch-mode": "navigate" };

/** In each, `|` is where the script belongs. */
const DOCUMENTS = [
  "<!doctype html><html><head>|<script>first()</script>",
  '<!DOCTYPE html>\n<!-- <head> -->\n<HTML lang="é" data-x="a>b">\n<!-- > -->\n<HEAD id=\'>\'>|\n<base href="/x/">',
  "<!doctype html>|\n<header>é</header><script>first()</script>",
  "<html>|<script>first('<head>')</script><head>",
  "\uFEFF<!doctype html>|<title>é</title>",
  "<!doctype html>|",
];

test.each([...DOCUMENTS, "|<script>first()</script>", "\uFEFF|<p>"])("the script is the first of %j", (page) => {
  const edited = withScripts(page.replace("|", ""), ["/a.js"]);
  expect(edited).toBe(page.replace("|", TAG));
  expect(withScripts(edited, ["/a.js"])).toBe(edited);
});

test.each([
  ["style-src 'nonce-css'; default-src 'nonce-all'; script-src 'self' 'nonce-a+b/=='", "", "a+b/=="],
  ["script-src 'nonce-any'; script-src-elem 'nonce-tags'", "", "tags"],
  ["default-src 'nonce-all'", '<script nonce="other">', "all"],
  ["", '<style nonce="css"></style><script type=module nonce=own>', "own"],
  ["script-src 'self'; style-src 'nonce-css'", "", undefined],
])("under the policy %j, and before %j, its nonce is %s", (policy, html, nonce) => {
  expect(/^<script [^>]*nonce="(.*?)"/.exec(withScripts(html, ["/a.js"], policy))?.[1]).toBe(nonce);
});

async function request(handle, headers = NAVIGATION, path = "/") {
  const middleware = pageMiddleware(["/a.js"]);
  const server = createServer((request, response) => middleware(request, response, () => handle(response, request)));
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const [response] = await once(get({ host: "127.0.0.1", port: server.address().port, path, headers }), "response");
  return response;
}

const bodyOf = async (response) => Buffer.concat(await response.toArray());

test.each(DOCUMENTS)("a server may send %j whole, or a byte at a time", async (page) => {
  const bytes = Buffer.from(page.replace("|", ""));
  const whole = (response) => response.writeHead(200, { ...HTML, "content-length": bytes.length }).end(`${bytes}`);
  const inBytes = async (response) => {
    response.setHeader("content-type", "text/html");
    for (const byte of bytes) await new Promise((resolve) => response.write(Uint8Array.of(byte), resolve));
    response.end();
  };
  for (const handle of [whole, inBytes]) expect(`${await bodyOf(await request(handle))}`).toBe(page.replace("|", TAG));
});

test("a page streams, and keeps its status, its headers and its encoding", async () => {
  let finish = () => {};
  const response = await request((response) => {
    const headers = ["content-type", "text/html", "set-cookie", "a=1", "set-cookie", "b=2", "etag", "1"];
    response.writeHead(404, "Gone fishing", [...headers, "content-security-policy", "script-src 'nonce-n'"]);
    response.write("<head>é", "latin1");
    finish = () => response.end();
  });
  const [first] = await once(response, "data");
  finish();
  expect(first.toString("latin1")).toBe(`<head>${TAG.replace("><", ' nonce="n"><')}é`);
  expect(response).toMatchObject({ statusCode: 404, statusMessage: "Gone fishing" });
  expect([response.headers["set-cookie"], response.headers.etag]).toEqual([["a=1", "b=2"], undefined]);
});

test("a server is not asked for a compressed page, or whether a cached one will do", async () => {
  const headers = { "upgrade-insecure-requests": "1", "accept-encoding": "gzip", "if-none-match": "1" };
  const echo = (response, request) => response.writeHead(200, HTML).end(`<head>${Object.keys(request.headers)}`);
  expect(`${await bodyOf(await request(echo, headers))}`).toBe(`<head>${TAG}upgrade-insecure-requests,host,connection`);
});

test.each([
  ["HTML that the app fetches", { "sec-fetch-mode": "cors" }, HTML, "<head>"],
  ["HTML that a tool fetches", {}, HTML, "<head>"],
  ["a fragment", NAVIGATION, HTML, "<li>one</li>"],
  ["text", NAVIGATION, { "content-type": "text/plain" }, "<head>"],
  ["a download", NAVIGATION, { ...HTML, "content-disposition": "attachment; filename=a.html" }, "<head>"],
  ["a page that is compressed anyway", NAVIGATION, { ...HTML, "content-encoding": "gzip" }, gzipSync("<head>")],
])("%s stays as it is", async (_what, asked, headers, body) => {
  const response = await request((response) => response.writeHead(200, headers).end(body), asked);
  expect(await bodyOf(response)).toEqual(Buffer.from(body));
});

test.each(["../../package.json", "panel/parts/../../../vite.js", "panel/parts/%2e%2e/index.js", "cjs/panel/index.js"])(
  "%s is not among the files that are served",
  async (path) => {
    const response = await request((response) => response.end("passed on"), {}, `/@loggrove/${path}`);
    expect(`${await bodyOf(response)}`).toBe("passed on");
  },
);

test.each([
  [{ capture: true }, [], ["capture"]],
  [{ panel: true }, [], ["panel-button"]],
  [{ capture: true, panel: true }, [], ["capture", "panel-button"]],
  [{ capture: false }, [], []],
  [{ capture: true, panel: true }, [{ name: "vitest" }], []],
])("with %j and the plugins %j, Vite's pages get %j", async (options, others, scripts) => {
  const server = { middlewareMode: true, ws: false, watch: null };
  const config = { configFile: false, root: import.meta.dirname, optimizeDeps: { noDiscovery: true }, server };
  const vite = await createVite({ ...config, plugins: [loggrove(options), others] });
  onTestFinished(() => vite.close());
  const html = await vite.transformIndexHtml("/", "<head></head>");
  expect(html.match(/[\w-]+(?=\.script\.js)/g) ?? []).toEqual(scripts);
});
