localStorage.loggrove = JSON.stringify({ version: 1, loggers: { vendor: { muted: true } } });

const { flush, getLogger, override, textFormat } = require("loggrove");
const { captureErrors } = require("loggrove/adapters");
const { httpHandler } = require("loggrove/http");
const { mountPanel } = require("loggrove/panel");

const { memory, messages, takeReports } = require("./set-up.js")();

async function until(ask) {
  while (!ask()) await new Promise((resolve) => setTimeout(resolve, 10));
  return ask();
}

test("saved settings are read and written", () => {
  getLogger("vendor").error("muted");
  override("shop=debug");
  getLogger("shop").debug("heard");
  expect(messages()).toEqual(["heard"]);
  expect(JSON.parse(localStorage.loggrove).loggers).toHaveProperty("shop");
  override(null);
});

test("elements, events and uncaught errors are written", () => {
  const undo = captureErrors();
  const button = Object.assign(document.createElement("button"), { id: "pay" });
  button.onclick = (event) => getLogger("shop").info(button, event);
  button.click();
  dispatchEvent(new ErrorEvent("error", { message: "Uncaught", error: new RangeError("too many") }));
  undo();
  expect(memory.records.map(textFormat("{message}"))).toEqual([
    expect.stringMatching(/^<button#pay> MouseEvent .*"click"/),
    expect.stringContaining("RangeError: too many"),
  ]);
});

test("without fetch, the HTTP handler drops its records at once, and says why", async () => {
  const http = httpHandler({ url: "/logs", retryDelay: 600_000 });
  getLogger().addHandler(http);
  getLogger("shop").info("unsent");
  await flush();
  expect(http.dropped).toBe(1);
  expect(takeReports()).toEqual([expect.stringContaining("there is no fetch")]);
});

test("the embedded panel mounts, shows a record, mutes a logger and unmounts", async () => {
  const log = getLogger("shop");
  const panel = mountPanel();
  const root = document.querySelector("loggrove-panel").shadowRoot;
  log.warn("low stock", { left: 2 });
  const findRow = () => [...root.querySelectorAll(".message")].find((row) => row.textContent.includes("low stock"));
  (await until(findRow)).click();
  await until(() => root.querySelector(".details"));
  (await until(() => root.querySelector('[aria-label="Mute shop"]'))).click();
  await until(() => !log.isEnabled("error"));
  panel.unmount();
  expect(document.querySelector("loggrove-panel")).toBeNull();
});

test("a panel that stays mounted does not keep Jest running", async () => {
  mountPanel();
  await until(() => document.querySelector("loggrove-panel").shadowRoot.querySelector('[aria-label="Mute root"]'));
});
