import { expect, test, vi } from "vitest";
import { adapters, hook, lg, lines, loadCopy, requireFresh, seen } from "./fresh-adapters.js";

test("loggers made before and after keep their levels until a rule switches them on or off", () => {
  const loglevel = requireFresh("loglevel");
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
  const loglevel = requireFresh("loglevel");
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
  const loglevel = requireFresh("loglevel");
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
  expect(seen.records[0].site).toContain("loglevel.test.ts");
  expect(hook.nodes.get("loglevel").suppressed).toEqual({ 20: 1 });

  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  undo();
  loglevel.getLogger("a").warn("released");
  expect(warn.mock.calls).toEqual([["> released"]]);
});

test("a getLogger detached before adoption, and a symbol for a name, are covered", async () => {
  const loglevel = requireFresh("loglevel");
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
  const loglevel = requireFresh("loglevel");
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
  const named = requireFresh("loglevel").getLogger("a");
  expect(() => adapters.adoptLoglevel(named)).toThrow('this object is not the default export of "loglevel"');
});
