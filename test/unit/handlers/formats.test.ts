import { describe, expect, test, vi } from "vitest";
import { lg, seen } from "../core/fresh-tree.js";

function recordOf(fields, ...args) {
  vi.spyOn(Date, "now").mockReturnValue(0);
  lg.getLogger("shop.cart")
    .with(fields)
    .warn(...args);
  return seen.records.at(-1);
}

describe("textFormat", () => {
  test.each([
    [undefined, {}, "1970-01-01T00:00:00.000Z warn  shop.cart added 2 {a: [1]}"],
    [undefined, { id: 7 }, "1970-01-01T00:00:00.000Z warn  shop.cart added 2 {a: [1]} {id: 7}"],
    ["{level:6}|{level:>6}|{level:<2}|", {}, "warn  |  warn|warn|"],
    ["{id} {user:3}| {constructor} {gone} {none}", { id: 0, gone: undefined, none: null }, "0 -  | - - null"],
    ["{name} {fields.name} {{{id}}}", { name: "ada", id: "{name}" }, "shop.cart ada {{name}}"],
  ])("fills %s", (template, fields, line) => {
    expect(lg.textFormat(template)(recordOf(fields, "added %d", 2, { a: [1] }))).toBe(line);
  });

  test("lets no value forge a line or steer a terminal", () => {
    const forged = "a\r\nerror b\u2028\u0085\u001b[2J";
    lg.getLogger(forged)
      .with({ id: forged })
      .warn(forged, new Error(`${forged}\n    at fake`));
    const line = lg.textFormat("{name} {id} {message} {fields}")(seen.records[0]);
    expect(line).not.toMatch(/[\p{Cc}\u2028]/u);
    expect(line).toContain("a\\r\\nerror b\\u2028\\u0085\\u001b[2J");
  });

  test("shows the stack of an error in a field", () => {
    expect(lg.textFormat("{error}")(recordOf({ error: new Error("no") }))).toMatch(/^Error: no \{stack: "at .*formats/);
  });

  test.each(["{", "a}", "{}", "{level:x}", "{a b}", 7])("rejects the template %s", (template) => {
    expect(() => lg.textFormat(template)).toThrow(/is not a (slot|template)/);
  });
});

test("jsonFormat writes one line of format 1", () => {
  const loop = { big: 1n, set: new Set([1]) };
  loop.self = loop;
  const line = lg.jsonFormat()(recordOf({ id: 7 }, "a\n\u2028", loop));
  expect(line).not.toMatch(/[\n\u2028]/);
  expect(JSON.parse(line)).toEqual({
    version: 1,
    time: "1970-01-01T00:00:00.000Z",
    level: 30,
    levelName: "warn",
    name: "shop.cart",
    message: "a\n\u2028 {big: 1n, set: Set {1}, self: [Circular]}",
    fields: { id: 7 },
    args: [
      "a\n\u2028",
      {
        big: { $type: "bigint", text: "1" },
        set: { $type: "set", name: "Set", items: [1] },
        self: { $type: "circular" },
      },
    ],
  });
});

test("consoleHandler takes the place of the root's own, and picks the console's method by level", () => {
  const printed = [];
  for (const method of ["log", "warn", "error"]) {
    vi.spyOn(console, method).mockImplementation((...args) => printed.push([method, ...args].join(" ")));
  }
  lg.reset();
  lg.configure("trace");
  lg.getLogger().addHandler(lg.consoleHandler({ format: lg.textFormat("{name} {level}") }));
  for (const level of ["debug", "warn", "critical"]) lg.getLogger().log(level);
  expect(printed).toEqual(["log root debug", "warn root warn", "error root critical"]);
  expect(() => lg.consoleHandler({ format: "{message}" })).toThrow(/textFormat\(template\)/);
});
