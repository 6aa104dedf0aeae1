import { expect } from "vitest";
import { eachEngine, serve } from "../support/index.js";

const app = `
  import { configure, getLogger, jsonFormat, redact, textFormat } from "loggrove";
  let last;
  configure({ loggers: { "": { handlers: [{ emit: (record) => (last = record) }] } } });
  window.redact = redact;
  window.readDisk = function readDisk() {
    return new Error("token=hunter2", { cause: new DOMException("token=hunter2", "AbortError") });
  };
  window.written = (...args) => {
    getLogger().warn(...args);
    return { ...JSON.parse(jsonFormat()(last)), text: textFormat()(last) };
  };
`;

eachEngine("a cross-origin window, a node and an event are written in brief", async ({ page }) => {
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

eachEngine("errors keep their stacks, and the platform's objects lose their secrets", async ({ page }) => {
  await page.goto((await serve({ "/app.ts": app })).origin);
  const [plain, masked] = await page.evaluate(() => {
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

eachEngine("the platform's collections and events show their contents, or a mark", async ({ page }) => {
  await page.goto((await serve({ "/app.ts": app })).origin);
  const warnings = [];
  // WebKit's driver does not tell what is printed.
  page.on?.("console", (message) => warnings.push(message.text()));
  const messages = await page.evaluate(() => {
    document.body.className = "dark wide";
    const files = new DataTransfer();
    files.items.add(new File(["abc"], "a.txt"));
    sessionStorage.setItem("step", "2");
    const values = {
      headers: new Headers({ accept: "text/html" }),
      query: new URLSearchParams("tag=a&tag=b&page=2"),
      classes: document.body.classList,
      files: files.files,
      nodes: document.querySelectorAll("body"),
      storage: sessionStorage,
      custom: new CustomEvent("added", { detail: { sku: "fern" } }),
      message: new MessageEvent("message", { data: [1, { a: 2 }] }),
      failure: new ErrorEvent("error", { error: new RangeError("far") }),
      click: new MouseEvent("click", { clientX: 3 }),
      signal: AbortSignal.abort(new Error("left")),
      request: new Request("/", { headers: { authorization: "hunter2" } }),
      location,
      locale: new Intl.Locale("en-GB"),
      rect: new DOMRect(1, 2, 3, 4),
      // An engine without Temporal has nothing to get wrong.
      date: globalThis.Temporal?.PlainDate.from("2030-01-02") ?? "2030-01-02",
    };
    return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, written(value).message]));
  });
  const has = (text) => expect.stringContaining(text);
  expect(messages).toEqual({
    headers: 'Headers {accept: "text/html"}',
    query: 'URLSearchParams {tag: ["a", "b"], page: "2"}',
    classes: 'DOMTokenList ["dark", "wide"]',
    files: expect.stringMatching(/^FileList \[File \{name: "a.txt", .*size: 3/),
    nodes: "NodeList [<body.dark.wide>]",
    storage: has('Storage {step: "2"'),
    custom: has('detail: {sku: "fern"}'),
    message: has("data: [1, {a: 2}]"),
    failure: has("error: RangeError: far"),
    click: has("clientX: 3"),
    signal: has("reason: Error: left"),
    request: has("headers: [Cut]"),
    location: has('pathname: "/"'),
    locale: 'Locale("en-GB")',
    rect: has("DOMRect {x: 1, y: 2, width: 3, height: 4"),
    date: "2030-01-02",
  });
  expect(warnings).toEqual([]);
});
