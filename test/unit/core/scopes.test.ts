import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { collector, hook, lg, seen } from "./fresh-tree.js";

const level = () => lg.getLogger("a").effectiveLevel;

function openScope(config) {
  let end: () => void;
  const ended = new Promise((resolve) => {
    end = resolve;
  });
  const done = lg.scope(config, () => ended);
  return () => {
    end();
    return done;
  };
}

test("scopes nest and return what their function returns", () => {
  expect(lg.scope("a=info", () => [level(), lg.scope("trace", level), level()])).toEqual([20, 5, 20]);
  expect(level()).toBe(30);
});

test("a scope ends on a throw and on a rejection, and passes both on", async () => {
  const error = new Error("no");
  const fail = () => {
    throw error;
  };
  expect(() => lg.scope("debug", fail)).toThrow(error);
  expect(level()).toBe(30);
  const rejected = lg.scope("debug", () => Promise.resolve().then(fail));
  expect(level()).toBe(10);
  await expect(rejected).rejects.toBe(error);
  expect(level()).toBe(30);
});

test.each(["123", "132", "213", "231", "312", "321"])("overlapping scopes may end in the order %s", async (order) => {
  const open = new Map([1, 2, 3].map((n) => [n, openScope(`a=${n}`)]));
  for (const n of [...order].map(Number)) {
    expect(level()).toBe(Math.max(...open.keys()));
    await open.get(n)();
    open.delete(n);
  }
  expect(level()).toBe(30);
});

test("a change made during a scope survives it", () => {
  lg.scope("a=trace", () => {
    lg.getLogger("a").setLevel("error");
    expect(level()).toBe(5);
  });
  expect(level()).toBe(40);
});

test("silence mutes a pattern's subtrees, and an async one covers other tasks too", async () => {
  const waiting = lg.silence("*.http", async () => "sent");
  lg.getLogger("vendor.http.retry").error("muted");
  lg.getLogger("vendor").error("heard");
  expect(await waiting).toBe("sent");
  lg.getLogger("vendor.http").error("after");
  expect(seen.messages()).toEqual(["heard", "after"]);
});

test("a scope's handlers get copies, even past stopped propagation", () => {
  const copy = collector();
  lg.getLogger("library").propagate = false;
  lg.scope({ handlers: [copy] }, () => ["a", "library"].map((name) => lg.getLogger(name).warn(name)));
  lg.getLogger("a").warn("after");
  expect([copy.messages(), seen.messages()]).toEqual([
    ["a", "library"],
    ["a", "after"],
  ]);
});

test("divert sends records to the scope's handlers alone, while the panel still sees them", () => {
  const [outer, inner] = [collector(), collector()];
  lg.scope({ handlers: [outer] }, () =>
    lg.scope({ loggers: { a: { handlers: [inner], divert: true } } }, () => {
      for (const name of ["a.b", "c"]) lg.getLogger(name).warn(name);
    }),
  );
  lg.scope({ handlers: [inner], divert: true }, () => lg.getLogger("d").warn("d"));
  expect([inner.messages(), outer.messages(), seen.messages(), hook.recorded]).toEqual([["a.b", "d"], ["c"], ["c"], 3]);
});

test("scoped keeps this, the arguments and the name, and each overlapping call has its own scope", async () => {
  async function wait(until) {
    await until;
    return [this, level()];
  }
  const wrapped = lg.scoped("debug", wait);
  const first = wrapped.call("first");
  const second = wrapped.call("second", first);
  expect([await first, await second]).toEqual([
    ["first", 10],
    ["second", 10],
  ]);
  expect([wrapped.name, wrapped.length, level()]).toEqual(["wait", 1, 30]);
});

test("inScope is a standard decorator for methods", () => {
  const compile = (member) => {
    const { code } = transformSync(`class Cart { id = 7; @inScope("debug") ${member} }`, { target: "es2022" });
    return new Function("inScope", "level", `${code}; return new Cart()`)(lg.inScope, level);
  };
  expect(compile("sync(n) { return [this.id, n, level()]; }").sync(1)).toEqual([7, 1, 10]);
  expect(level()).toBe(30);
  expect(() => compile("field = 1")).toThrow(/decorator for methods/);
});
