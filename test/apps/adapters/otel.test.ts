import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { inRoot } from "../../../scripts/build/paths.js";
import { writeFolder } from "../../support/index.js";

const inApps = (alias) => inRoot(`test/apps/node_modules/${alias}`);
const OLDEST = {
  "@opentelemetry/api": inApps("otel-api-1.3"),
  "@opentelemetry/api-logs": inApps("otel-api-logs-0.50"),
  "@opentelemetry/sdk-logs": inApps("otel-sdk-logs-0.50"),
};
const NEWEST = {
  "@opentelemetry/api": inApps("otel-api-1.10"),
  "@opentelemetry/api-logs": inRoot("node_modules/@opentelemetry/api-logs"),
  "@opentelemetry/sdk-logs": inRoot("node_modules/@opentelemetry/sdk-logs"),
};

test.each([
  ["oldest", "api-logs", OLDEST],
  ["newest", "api-logs", NEWEST],
  ["newest", "api", NEWEST],
])("on the %s peers, records reach the provider registered with %s", async (_age, registry, alias) => {
  const folder = await writeFolder({
    "app.js": `
      import { logs } from "@opentelemetry/${registry}";
      import { LoggerProvider } from "@opentelemetry/sdk-logs";
      import { configure, flush, getLogger } from "loggrove";
      import { otelHandler } from "loggrove/otel";
      const seen = [];
      const processor = {
        onEmit: ({ instrumentationScope, severityNumber, body, attributes }) =>
          seen.push([instrumentationScope.name, severityNumber, body, attributes.sku, attributes["exception.message"]]),
        forceFlush: async () => void seen.push("flushed"),
      };
      const provider = new LoggerProvider({ processors: [processor] });
      provider.addLogRecordProcessor?.(processor);
      configure({ loggers: { "": { handlers: [otelHandler()] } } });
      logs.setGlobalLoggerProvider(provider);
      getLogger("shop").with({ sku: 7 }).warn("lost", new Error("no stock"));
      flush().then(() => console.log(JSON.stringify(seen)));`,
  });
  const outfile = join(folder, "app.cjs");
  await build({ entryPoints: [join(folder, "app.js")], outfile, bundle: true, platform: "node", alias });
  const seen = JSON.parse(execFileSync(process.execPath, [outfile], { encoding: "utf8" }));
  expect(seen).toEqual([["shop", 13, expect.stringMatching(/^lost Error: no stock/), 7, "no stock"], "flushed"]);
});
