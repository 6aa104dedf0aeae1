import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { Origin } from "../../../devtools-panel/model/origin/origin.js";
import { Link } from "../../../devtools-panel/model/page/link.js";
import { Agent } from "../../../runtime/agent/agent.js";
import { hook, lg, stubPage } from "../core/fresh-tree.js";

const ORIGIN = "http://shop.test";

const agents = [];
afterEach(() => agents.splice(0).map((agent) => agent.release()));

/** Makes the test's tree that of a page. Returns how to start an agent there, and how to fire events at it. */
function openPage() {
  const { fire } = stubPage();
  const session = new Map();
  const location = { href: `${ORIGIN}/` };
  Object.assign(window, { [Symbol.for("loggrove")]: hook, location, document: new EventTarget(), top: window });
  vi.stubGlobal("location", location);
  vi.stubGlobal("document", window.document);
  vi.stubGlobal("addEventListener", window.addEventListener.bind(window));
  vi.stubGlobal("removeEventListener", window.removeEventListener.bind(window));
  vi.stubGlobal("sessionStorage", {
    getItem: (key) => session.get(key) ?? null,
    setItem: (key, value) => session.set(key, value),
    removeItem: (key) => session.delete(key),
  });
  return { fire, startAgent: () => agents[agents.push(new Agent("panel", () => {})) - 1] };
}

test("pulls from an idle page carry nothing and slow down, and a record speeds them up", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  vi.stubGlobal("reportError", (error) => expect.unreachable(error));
  const agent = openPage().startAgent();
  const origin = new Origin(ORIGIN);
  const pulls = [];
  const host = {
    sleep: (delay) => new Promise((resolve) => setTimeout(resolve, delay)),
    async pull(_frame, asked, request) {
      const reply = asked ? agent.pull(JSON.stringify(request)) : "";
      pulls.push({ request: JSON.stringify(request), reports: reply && JSON.parse(reply).reports });
      return { origin: ORIGIN, reply };
    },
  };
  const link = new Link({ host, originOf: () => origin, inspected: () => undefined, receive() {} }, undefined);
  lg.getLogger("shop").warn("hello");
  link.run();
  await vi.advanceTimersByTimeAsync(2000);
  pulls.length = 0;
  await vi.advanceTimersByTimeAsync(10_000);
  expect(pulls.splice(0)).toEqual(Array(40).fill({ request: "{}", reports: [] }));

  lg.getLogger("shop").warn("again");
  await vi.advanceTimersByTimeAsync(500);
  link.stop();
  expect(pulls.length).toBeGreaterThan(3);
  expect(Object.keys(pulls[0].reports[0])).toEqual(["id", "kind", "label", "records"]);
});

test("the handover holds the last reply, which may have been cut off, and all that came after", async () => {
  const { fire, startAgent } = openPage();
  const agent = startAgent();
  const log = lg.getLogger("shop");
  for (const text of ["received", "cut off"]) {
    log.warn(text);
    agent.pull("{}");
  }
  log.warn("waiting");
  fire("pagehide");
  await lg.getLogger("shop.exit").warn("during pagehide");

  const [report] = JSON.parse(startAgent().pull("{}")).handover;
  expect(report.records.map(([number]) => number)).toEqual([1, 2, 3]);
  expect(report.loggers).toEqual(["shop.exit"]);
});

test.each(["storage", "pagehide"])(
  "a cleared mirror is put back on %s, with what the page set since a pull",
  (type) => {
    const { fire, startAgent } = openPage();
    startAgent().pull(JSON.stringify({ settings: { version: 1, updatedAt: 1 } }));
    lg.override("-vendor");
    delete localStorage.loggrove;
    fire(type);
    expect(JSON.parse(localStorage.loggrove).loggers).toEqual({ vendor: { muted: true } });
  },
);
