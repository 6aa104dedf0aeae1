import { existsSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import loader from "../../../runtime/tooling/next/turbopack-loader.js";
import { withLoggrove } from "../../../runtime/tooling/next.js";
import { planOf } from "../../../runtime/tooling/options.js";

const HEAD = 'import { getLogger } from "loggrove"; const log = getLogger(import.meta);\n';

beforeEach(() => {
  vi.stubEnv("LOGGROVE_STRIP_TALLY", undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
});

/** Runs the loader as Turbopack does. */
function load(source, plan, resourcePath = "/shop/src/cart.ts") {
  const warnings = [];
  return new Promise((resolve, reject) => {
    const context = {
      resourcePath,
      rootContext: "/shop",
      getOptions: () => ({ plan }),
      emitWarning: ({ message }) => warnings.push(message),
      async: () => (error, code, map) => (error ? reject(error) : resolve({ code, map, warnings })),
    };
    loader.call(context, source);
  });
}

test("an object, a function and a promise each come back as the same kind, with their own settings", async () => {
  const own = Object.freeze({ basePath: "/shop" });
  const extended = { ...own, turbopack: { rules: expect.any(Object) }, webpack: expect.any(Function) };
  expect(withLoggrove(own)).toEqual(extended);
  expect(withLoggrove((phase, { base }) => ({ basePath: base + phase }))("shop", { base: "/" })).toEqual(extended);
  await expect(withLoggrove(async () => own)()).resolves.toEqual(extended);
  await expect(withLoggrove(Promise.resolve(own))).resolves.toEqual(extended);
});

test.each([
  [[undefined], "undefined is not a Next.js configuration"],
  [["next.config.js"], '"next.config.js" is not a Next.js configuration'],
  [[{ strip: "debug" }], "Loggrove's options go second"],
  [[{}, { site: true }], "functions, sites, strip, capture, panel"],
  [[() => ({}), { strip: "loud" }], "trace, debug, info"],
])("withLoggrove(...%j) is refused", (args, message) => {
  expect(() => withLoggrove(...args)).toThrow(message);
});

test("a function that gives no configuration is refused when Next.js calls it", async () => {
  await expect(withLoggrove(async () => {})()).rejects.toThrow("undefined is not a Next.js configuration");
});

test("the capture is injected first, and the app's own modules last", () => {
  const { instrumentationClientInject } = withLoggrove(
    { instrumentationClientInject: ["./own.js"] },
    { panel: true, capture: true },
  );
  expect(instrumentationClientInject).toEqual([
    "loggrove/internal/capture",
    "loggrove/internal/panel-button",
    "./own.js",
  ]);
});

test("console calls are named in development even without `capture`, for the extension's", () => {
  const [rules] = Object.values(withLoggrove({}).turbopack.rules);
  const named = rules.map(({ condition, loaders }) => [condition.all[0], loaders[0].options.plan.namesConsole]);
  expect(Object.fromEntries(named)).toEqual({ development: true, production: false });
});

test("the app's rules for Turbopack follow ours, even under the same glob, and its text files are left out", () => {
  const [glob] = Object.keys(withLoggrove({}).turbopack.rules);
  const own = { "*.snippet.js": { type: "text", condition: "browser" }, [glob]: ["own-loader"] };
  const { root, rules } = withLoggrove({ turbopack: { root: "/", rules: own } }).turbopack;
  expect([root, Object.keys(rules)]).toEqual(["/", [glob, "*.snippet.js"]]);
  expect(rules[glob].at(-1)).toBe("own-loader");
  expect(rules[glob][0].condition.all).toContainEqual({ not: { all: [{ path: "**/*.snippet.js" }, "browser"] } });
});

test("a build reports each file's calls once, leaves no file behind, and runs the app's own hook", async () => {
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const own = vi.fn();
  const { compiler } = withLoggrove(
    { compiler: { emotion: true, runAfterProductionCompile: own } },
    { strip: "debug" },
  );
  for (const file of ["cart", "cart", "price"]) {
    await load(`${HEAD}log.debug(1); log.trace(2)`, planOf({ strip: "debug" }, false), `/shop/${file}.js`);
  }
  await compiler.runAfterProductionCompile({ distDir: ".next" });
  await compiler.runAfterProductionCompile({ distDir: ".next" });
  expect(printed.mock.calls.flat()).toEqual([4, 0].map((n) => `Loggrove stripped ${n} log calls at or below debug.`));
  expect([compiler.emotion, existsSync(process.env.LOGGROVE_STRIP_TALLY)]).toEqual([true, false]);
  expect(own).toHaveBeenCalledWith({ distDir: ".next" });
});

test("webpack's three compilers make one report, which counts a module that was joined with others", async () => {
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const config = withLoggrove({}, { strip: "debug" });
  const built = (resource, loggroveStripped) => ({ resource, buildInfo: { loggroveStripped } });
  for (const modules of [
    [built("/price.js", 2)],
    [built("/price.js?edge", 2)],
    [{ rootModule: built("/cart.js", 1) }],
  ]) {
    const hooks = { done: { tap: (_, listener) => listener({ compilation: { modules } }) } };
    config.webpack({}, { dev: false }).plugins[0].apply({ context: "/", options: { module: { rules: [] } }, hooks });
  }
  await config.compiler.runAfterProductionCompile({});
  expect(printed.mock.calls).toEqual([["Loggrove stripped 3 log calls at or below debug."]]);
});

test.each([true, false])("with sites %s, the loader's map leads to the source as it was written", async (sites) => {
  const source = `"use client";\n${HEAD}log.debug("gone"); log.warn(here);`;
  const { code, map } = await load(source, planOf({ sites, strip: "debug" }, false));
  expect(code).toMatch(/^"use client";\n/);
  expect(code).not.toMatch(/gone|import\.meta/);
  expect(map.sourcesContent).toEqual([source]);
  const generated = { line: 3, column: code.split("\n")[2].indexOf("here") };
  expect(originalPositionFor(new TraceMap(map), generated)).toMatchObject({ line: 3, column: 28 });
});

test("a file that cannot be parsed is left as it is, with one warning", async () => {
  const source = `${HEAD}log.warn(}`;
  const warnings = [expect.stringContaining("could not parse /shop/src/cart.ts")];
  expect(await load(source, planOf({}, true))).toEqual({ code: source, warnings });
});

test("a file that may be served as it is gets no import", async () => {
  const { code } = await load("const log = console; log.warn(1); console.warn(2); export {};", planOf({}, true));
  expect(code).not.toContain("import");
  expect(code).toContain('"@/src/cart.ts:1:43", "src.cart"');
});
