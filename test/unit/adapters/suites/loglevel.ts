import { expect, test, vi } from "vitest";
import { loadTree } from "../../core/fresh-tree.js";
import { adapters, hook, lg, lines, loadCopy, requireFresh, seen } from "../fresh-adapters.js";

/** `id` is the package to test. */
export function loglevelSuite(id: string) {
  test("loggers made before and after keep their levels until a rule switches them on or off", () => {
    const loglevel = requireFresh(id);
    const before = loglevel.getLogger("shop:cart");
    before.setLevel("info");
    adapters.adoptLoglevel(loglevel);
    const after = loglevel.getLogger("shop.api");
    expect(hook.nodes.has("shop.api")).toBe(true);
    const { trace } = after;

    before.info("kept");
    after.info("below");
    loglevel.warn("default");
    lg.override("shop=trace");
    trace("on");
    before.log("alias");
    lg.override("-shop");
    before.error("muted");
    expect(lines()).toEqual([
      "shop.cart info kept",
      "loglevel warn default",
      "shop.api trace on",
      "shop.cart debug alias",
    ]);
    expect([before.getLevel(), after.getLevel()]).toEqual([2, 3]);
  });

  test("loglevel's later changes of level apply, to that logger alone, under the panel's", () => {
    const loglevel = requireFresh(id);
    adapters.adoptLoglevel(loglevel);
    const [parent, child] = [loglevel.getLogger("a"), loglevel.getLogger("a.b")];
    parent.enableAll();
    parent.debug("parent");
    child.debug("child");
    child.disableAll();
    child.error("silent");
    lg.override("a=debug");
    child.setLevel("error");
    child.debug("saved");
    lg.override(null);
    child.resetLevel();
    loglevel.setLevel("info");
    loglevel.rebuild();
    child.info("inherited");
    expect(seen.messages()).toEqual(["parent", "saved", "inherited"]);
  });

  test.each(["before", "after"])("a plugin added %s adoption sees the calls that pass, and no others", (when) => {
    const loglevel = requireFresh(id);
    const plugged = [];
    const plug = () => {
      const inner = loglevel.methodFactory;
      loglevel.methodFactory = (...made) => {
        const print = inner(...made);
        return (text) => {
          plugged.push(text);
          print(`> ${text}`);
        };
      };
      loglevel.rebuild();
    };
    if (when === "before") plug();
    const undo = adapters.adoptLoglevel(loglevel);
    if (when === "after") plug();
    hook.watchedUntil = Infinity;
    loglevel.info("below");
    loglevel.getLogger("a").warn("passes");
    expect([plugged, lines()]).toEqual([["passes"], ["a warn > passes"]]);
    expect(seen.records[0].site).toContain("suites/loglevel.ts");
    expect(hook.nodes.get("loglevel").suppressed).toEqual({ 20: 1 });

    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    undo();
    loglevel.getLogger("a").warn("released");
    expect(warn.mock.calls).toEqual([["> released"]]);
  });

  test("a getLogger detached before adoption, and a symbol for a name, are covered", async () => {
    const loglevel = requireFresh(id);
    const { getLogger } = loglevel;
    adapters.adoptLoglevel(loglevel);
    const log = getLogger(Symbol("secret"));
    log.warn("at once");
    await Promise.resolve();
    lg.override("secret=debug");
    log.debug("on");
    expect(lines()).toEqual(["secret warn at once", "secret debug on"]);
  });

  test("a second call changes nothing, and undoing gives loglevel back", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const loglevel = requireFresh(id);
    const { methodFactory, getLogger, setLevel } = loglevel;
    const undo = adapters.adoptLoglevel(loglevel);
    (await loadCopy()).adoptLoglevel(loglevel);
    const log = loglevel.getLogger("a");
    const detached = log.warn;
    log.warn("adopted");
    undo();
    log.warn("released");
    detached("detached");
    expect([seen.messages(), warn.mock.calls]).toEqual([["adopted"], [["released"], ["detached"]]]);
    expect(loglevel).toMatchObject({ methodFactory, getLogger, setLevel });
  });

  test("a named logger is refused in place of the library", () => {
    const named = requireFresh(id).getLogger("a");
    expect(() => adapters.adoptLoglevel(named)).toThrow('this object is not the default export of "loglevel"');
  });

  const OWN_FACTORIES = {
    "looks the console up on each call":
      (method) =>
      (...args) =>
        console[method]("own", ...args),
    "prints everything with console.log":
      () =>
      (...args) =>
        console.log("own", ...args),
    "binds the console's method": (method) => console[method]?.bind(console, "own"),
  };

  for (const [kind, factory] of Object.entries(OWN_FACTORIES)) {
    test.each(["before", "after"])(
      `a factory that ${kind}, set %s adoption, gives records that print once`,
      async (when) => {
        await loadTree({ keepConsole: true });
        lg.getLogger().addHandler(seen);
        const { adoptLoglevel } = await loadCopy();
        const print = vi.fn();
        const methods = { debug: print, log: print, warn: print };
        vi.stubGlobal("console", { ...methods });
        const loglevel = requireFresh(id);
        if (when === "after") adoptLoglevel(loglevel);
        loglevel.methodFactory = factory;
        loglevel.enableAll();
        adoptLoglevel(loglevel);
        loglevel.debug("first");
        loglevel.getLogger("a").warn("second");
        lg.silence("a", () => loglevel.getLogger("a").warn("muted"));
        expect(lines()).toEqual(["loglevel debug own first", "a warn own second"]);
        expect([print.mock.calls.length, console]).toEqual([2, methods]);
      },
    );
  }
}
