import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { serve, writeFolder } from "../../support/index.js";
import { build, turbopackRoot } from "./shop.js";

const LOGGING = `
  import { LoggerProvider, SimpleLogRecordProcessor } from "@opentelemetry/sdk-logs";
  import { configure, consoleHandler, getLogger, jsonFormat, memoryHandler, redact, textFormat } from "loggrove";
  import { httpHandler } from "loggrove/http";
  import { otelHandler } from "loggrove/otel";

  const exporter = {
    export(records, done) {
      for (const { body } of records) console.log("exported", body);
      done({ code: 0 });
    },
  };
  const provider = new LoggerProvider({ processors: [new SimpleLogRecordProcessor({ exporter })] });
  const handlers = [
    consoleHandler({ name: "text", format: textFormat() }),
    memoryHandler({ target: consoleHandler({ name: "json", format: jsonFormat() }), trigger: "warn" }),
    otelHandler({ provider }),
  ];
  export const http = httpHandler({ url: process.env.LOG_URL, batchSize: 1, retryDelay: 10 });
  configure({ loggers: { "": "info", shop: { handlers }, orders: { handlers: [http] } } });
  redact({ keys: ["token"] });
  getLogger("shop").warn("at import");`;

const APP = {
  "logging.js": LOGGING,
  "app/layout.js": `export default ({ children }) => <html lang="en"><body>{children}</body></html>;`,
  "app/server/page.js": `
    import { getLogger, lazy, override, scope } from "loggrove";
    import "../../logging.js";

    export default async function Page() {
      const log = getLogger("shop");
      override("vendor=error");
      log.debug("suppressed");
      log.warn("in a server component", { token: "abc", due: new Date(0) }, lazy(() => 3));
      await scope({ fields: { order: 7 } }, async () => log.warn("in a scope"));
      return <h1>server</h1>;
    }`,
  "app/client/page.js": `
    "use client";
    import { getLogger } from "loggrove";

    getLogger("shop").warn("at a client module's import");
    export default function Page() {
      getLogger("shop").warn("in a client component");
      return <h1>client</h1>;
    }`,
  "app/captured/page.js": `
    import { captureConsole } from "loggrove/adapters";

    export default function Page() {
      const release = captureConsole();
      console.time("render");
      console.warn("on a captured console");
      console.timeEnd("render");
      release();
      return <h1>captured</h1>;
    }`,
  // Next.js keeps the render open while a cached function runs, so the refused request is retried inside it.
  "app/shipped/page.js": `
    import { getLogger } from "loggrove";
    import { http } from "../../logging.js";

    async function afterDelivery() {
      "use cache";
      await http.flush();
    }
    async function title() {
      "use cache";
      return "shipped";
    }
    export default async function Page() {
      getLogger("orders").info("sent over HTTP");
      await afterDelivery();
      return <h1>{await title()}</h1>;
    }`,
};

test("Next.js prerenders pages that log, with cacheComponents, and their records have true times", async () => {
  const delivered = [];
  let requests = 0;
  const logServer = await serve({
    "/logs": async (request, response) => {
      const body = await text(request);
      if (requests++ === 0) return response.writeHead(503).end();
      delivered.push(JSON.parse(body).message);
      response.end();
    },
  });
  const folder = await writeFolder(APP);
  const config = {
    cacheComponents: true,
    partialPrefetching: true,
    turbopack: { root: turbopackRoot() },
    experimental: { cpus: 1 },
  };
  await writeFile(join(folder, "next.config.js"), `export default ${JSON.stringify(config)};`);

  const start = Date.now();
  const { stdout, stderr } = await build(folder, [], { LOG_URL: logServer.url("/logs") });
  const end = Date.now();

  for (const page of ["server", "client", "captured", "shipped"]) {
    expect(await readFile(join(folder, `.next/server/app/${page}.html`), "utf8")).toContain(`<h1>${page}</h1>`);
  }
  const records = stderr.match(/^\{"version".*/gm).map((line) => JSON.parse(line));
  for (const message of ["at import", "in a server component", "in a scope", "in a client component"]) {
    const record = records.find((record) => record.message.startsWith(message));
    expect(Date.parse(record?.time), message).toSatisfy((time) => start <= time && time <= end);
    expect(stdout).toContain(`exported ${message}`);
  }
  // Next.js also replaces the `Date` class.
  expect(stdout).toContain('{token: "[redacted]", due: 1970-01-01T00:00:00.000Z} 3');
  expect(stderr).toContain("on a captured console");
  expect(delivered).toContain("sent over HTTP");
  expect(stderr).not.toContain("Loggrove:");
});
