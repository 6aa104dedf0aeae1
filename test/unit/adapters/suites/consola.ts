import { expect, test, vi } from "vitest";
import { loadTree } from "../../core/fresh-tree.js";
import { adapters, lg, lines, loadCopy, seen } from "../fresh-adapters.js";

/** Takes the browser build and the Node build. */
export function consolaSuite({ createConsola }, node) {
  test("tags name the loggers, the app's reporters stay, and the built-in one gives way", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const own = { log: vi.fn() };
    const consola = createConsola().addReporter(own);
    const undo = adapters.adoptConsola(consola);
    const auth = consola.withTag("api").withTag("auth");
    for (const again of [consola, auth]) (await loadCopy()).adoptConsola(again);
    consola.success("done", { a: 1 });
    auth.fatal("down");
    auth.debug("below");
    lg.silence("api", () => auth.error("muted"));
    expect(lines()).toEqual(["consola info done {a: 1}", "api.auth critical down"]);
    expect([own.log.mock.calls.length, log.mock.calls.length]).toEqual([3, 0]);

    undo();
    consola.info("released");
    auth.info("child released");
    expect([seen.records.length, log.mock.calls.length]).toEqual([2, 2]);
  });

  test("after wrapConsole(), a message prints once and does not go round", async () => {
    await loadTree({ keepConsole: true });
    const real = { warn: vi.fn() };
    const { warn } = real;
    const { adoptConsola } = await loadCopy();
    vi.stubGlobal("console", real);
    const consola = createConsola();
    adoptConsola(consola);
    consola.wrapConsole();
    console.warn("once");
    expect(warn.mock.calls).toEqual([expect.arrayContaining(["consola", "once"])]);
  });

  test("the wrong object is refused", () => {
    expect(() => adapters.adoptConsola(console)).toThrow('is not an instance of "consola"');
  });

  test.each([
    { tag: "A Person" },
    { level: 5 },
    { level: "high" },
    { type: "fatal" },
    { type: 7 },
    { date: new Date(0) },
  ])("%j beside a message stays a field, and steers nothing", (data) => {
    const consola = createConsola();
    adapters.adoptConsola(consola);
    consola.error({ message: "root", ...data });
    consola.withTag("api").error({ message: "child", ...data });
    expect(lines()).toEqual(["consola error root", "api error child"]);
    expect(seen.records.map((record) => record.fields)).toEqual([data, data]);
  });

  test("an entry written for consola, with args, names its own tag and level", () => {
    const consola = createConsola();
    adapters.adoptConsola(consola);
    consola.log({ type: "warn", level: 1, tag: "ssr", args: ["replayed"] });
    expect([lines(), seen.records[0].fields]).toEqual([["ssr warn replayed"], {}]);
  });

  test("after wrapConsole(), the app's own loggers still print", async () => {
    await loadTree({ keepConsole: true });
    const { adoptConsola } = await loadCopy();
    const warn = vi.fn();
    vi.stubGlobal("console", { log: vi.fn(), warn });
    const consola = createConsola();
    adoptConsola(consola);
    consola.wrapConsole();
    lg.getLogger("shop").warn("low stock");
    expect(warn.mock.calls).toEqual([expect.arrayContaining(["shop", "low stock"])]);
  });

  test("the Node build's reporter gives way too", () => {
    const stream = { write: vi.fn() };
    const consola = node.createConsola({ level: 3, stdout: stream, stderr: stream });
    adapters.adoptConsola(consola);
    consola.withTag("api").warn("slow");
    expect([lines(), stream.write.mock.calls]).toEqual([["api warn slow"], []]);
  });
}
