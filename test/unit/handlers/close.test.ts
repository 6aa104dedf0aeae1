import { getEventListeners } from "node:events";
import { describe, expect, test, vi } from "vitest";
import { lg, reports, stubPage } from "../core/fresh-tree.js";
import { ship } from "./ship.js";

/** Each attaches a handler, and gives it with a function for the messages that it has written. */
const subjects = {
  async httpHandler() {
    const { handler, server } = await ship();
    return [handler, server.accepted];
  },
  async storeHandler() {
    const handler = (await import("../../../runtime/handlers/store/index.js")).storeHandler({ interval: 60_000 });
    lg.getLogger().addHandler(handler);
    const records = async () => (await handler.read()).match(/.+/g).map((line) => JSON.parse(line));
    return [handler, async () => (await records()).flatMap(({ name, message }) => (name ? [] : message))];
  },
};

describe.each(Object.entries(subjects))("%s", (_, attach) => {
  test("close flushes, and removes its listeners", async () => {
    vi.stubGlobal("document", new EventTarget());
    stubPage();
    const listeners = () => [
      getEventListeners(document, "visibilitychange"),
      getEventListeners(window, "pagehide"),
      getEventListeners(window, "pageshow"),
    ];
    const before = process.listeners("beforeExit");
    const [handler, written] = await attach();
    lg.getLogger().warn("a");
    expect(listeners().map(({ length }) => length)).toEqual([1, 2, 1]);
    await Promise.all([handler.close(), handler.close()]);
    expect([listeners().flat(), process.listeners("beforeExit"), await written()]).toEqual([[], before, ["a"]]);
  });

  test("records after close are dropped, counted and reported once", async () => {
    const [handler, written] = await attach();
    lg.getLogger().warn("before");
    const closing = handler.close();
    lg.getLogger().warn("during");
    await closing;
    lg.getLogger().warn("after");
    await lg.flush();
    expect(await written()).toEqual(["before"]);
    expect(handler.dropped ?? JSON.parse((await handler.read()).split("\n")[0]).fields.dropped).toBe(2);
    expect(reports.filter((report) => `${report}`.includes("it is closed"))).toHaveLength(1);
  });
});
