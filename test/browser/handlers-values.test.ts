import { expect } from "vitest";
import { eachBrowser, serve } from "../support/index.js";

const app = `
  import { configure, getLogger, jsonFormat, redact, textFormat } from "loggrove";
  let last;
  configure({ loggers: { "": { handlers: [{ emit: (record) => (last = record) }] } } });
  window.redact = redact;
  window.written = (...args) => {
    getLogger().warn(...args);
    return { ...JSON.parse(jsonFormat()(last)), text: textFormat()(last) };
  };
`;

eachBrowser("a cross-origin window, a node and an event are written in brief", async ({ page }) => {
  const other = await serve({ "/index.html": "<title>Other</title>" });
  await page.goto((await serve({ "/app.ts": app })).origin);
  const messages = await page.evaluate(async (src) => {
    const frame = Object.assign(document.createElement("iframe"), { src, id: "pay", className: "a b" });
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
    const write = () => [frame.contentWindow, window, frame, new Event("paid")].map((value) => written(value).message);
    const plain = write();
    redact({ keys: ["password"] });
    return [plain, write()];
  }, other.origin);
  const event = expect.stringMatching(/^Event \{.*type: "paid"/);
  expect(messages).toEqual([
    ["[Unreadable]", "Window", "<iframe#pay.a.b>", event],
    ["[Unreadable]", "[Window]", "<iframe#pay.a.b>", event],
  ]);
});

eachBrowser("errors keep their stacks, and the platform's objects lose their secrets", async ({ page }) => {
  await page.goto((await serve({ "/app.ts": app })).origin);
  const [plain, masked] = await page.evaluate(() => {
    function readDisk() {
      return new Error("token=hunter2", { cause: new DOMException("token=hunter2", "AbortError") });
    }
    const form = new FormData();
    form.set("token", "hunter2");
    const url = `${origin}/?token=hunter2`;
    const values = [readDisk(), form, new Headers({ token: "hunter2" }), new URL(url), new Request(url)];
    const before = written(...values);
    redact({ keys: ["token"] });
    return [before, written(...values)];
  });
  for (const { text } of [plain, masked]) expect(text).toMatch(/stack: "(at )?readDisk.*cause: AbortError: token=/);
  expect(JSON.stringify(masked)).not.toContain("hunter2");
  expect(masked.message).toContain('FormData {token: "[redacted]"} Headers {token: "[redacted]"} http');
});
