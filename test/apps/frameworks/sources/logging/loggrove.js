import { LoggerProvider } from "@opentelemetry/sdk-logs";
import * as loggrove from "loggrove";
import { captureConsole, captureErrors } from "loggrove/adapters";
import { httpHandler } from "loggrove/http";
import { otelHandler } from "loggrove/otel";
import { storeHandler } from "loggrove/store";
import * as plain from "./plain.js";

const { configure, consoleHandler, jsonFormat, memoryHandler, redact, textFormat } = loggrove;
const chosen = new URLSearchParams(location.search).get("setup") ?? "default";

function addHandlers() {
  const handlers = [
    consoleHandler({ name: "text", format: textFormat() }),
    memoryHandler({ target: consoleHandler({ name: "json", format: jsonFormat() }) }),
    httpHandler({ url: "/logs" }),
    storeHandler(),
    otelHandler({ provider: new LoggerProvider() }),
  ];
  configure({ loggers: { shop: { handlers } } });
}

const SETUPS = {
  default() {},
  captured() {
    captureConsole();
    captureErrors();
  },
  handlers: addHandlers,
  redacted() {
    redact({ keys: ["token"] });
    addHandlers();
  },
  untracked(untrack) {
    configure({ untrack });
    SETUPS.redacted();
  },
};

export const { getLogger } = chosen === "captured" ? plain : loggrove;
export const { flush } = loggrove;

export function setUpLogging(untrack) {
  configure("info");
  SETUPS[chosen](untrack);
}
