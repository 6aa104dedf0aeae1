import { Temporal as Reference } from "@js-temporal/polyfill";
import { enableMapSet, produce } from "immer";
import Immutable from "immutable";
import { getLogger, jsonFormat, redact, reset } from "loggrove";
import { Temporal } from "temporal-polyfill";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod-3";

afterEach(reset);

describe.each([
  ["as it is", () => {}],
  ["masked", () => onTestFinished(redact({ keys: ["password"] }))],
])("a published library's value, %s", (_, setUp) => {
  function lineOf(value) {
    let line = {};
    setUp();
    getLogger().addHandler({ name: "console", emit: (record) => (line = JSON.parse(jsonFormat()(record))) });
    getLogger().warn(value);
    return line;
  }

  const thrownBy = (schema) => {
    try {
      schema.parse({ age: "old" });
    } catch (error) {
      return error;
    }
  };

  test.each([
    ["Zod 4 throws", () => thrownBy(z.object({ age: z.number() }))],
    ["Zod 4 returns", () => z.object({ age: z.number() }).safeParse({ age: "old" }).error],
    ["Zod 4 is given", () => new z.ZodError([{ code: "custom", path: ["age"], message: "not a number" }])],
    ["Zod 3 throws", () => thrownBy(z3.object({ age: z3.number() }))],
  ])("an error that %s shows its message and issues", (_, make) => {
    const [shown] = lineOf(make()).args;
    expect(shown).toMatchObject({ $type: "error", name: "ZodError", message: make().message });
    expect(shown.props.issues).toMatchObject([{ path: ["age"] }]);
  });

  test.each([
    ["temporal-polyfill", Temporal],
    ["@js-temporal/polyfill", Reference],
  ])("the dates of %s are their text", (_, { PlainDate, Duration, ZonedDateTime }) => {
    const zoned = "2030-01-02T03:04:05+01:00[Europe/Paris]";
    const { message } = lineOf([PlainDate.from("2030-01-02"), Duration.from({ hours: 2 }), ZonedDateTime.from(zoned)]);
    expect(message).toBe(`[2030-01-02, PT2H, ${zoned}]`);
  });

  test("Immutable.js collections are their contents, and a sequence is not run", () => {
    const mapper = vi.fn();
    const value = Immutable.Map({
      list: Immutable.List([1]),
      set: Immutable.Set(["a"]),
      record: Immutable.Record({ n: 1 })(),
      endless: Immutable.Range(0, Infinity).map(mapper),
    });
    expect(lineOf(value).message).toMatch(
      /^Map \{"list" => (List )?\[1\], "set" => Set \{"a"\}, "record" => Record \{n: 1\}, "endless" => Seq \{items: "?\[Getter\]"?\}\}$/,
    );
    expect(mapper).not.toHaveBeenCalled();
  });

  test("a draft of Immer's is read at the call, and stays unchanged", () => {
    enableMapSet();
    const base = { items: [{ n: 1 }], byId: new Map([[1, "a"]]), rest: { kept: true } };
    let line = {};
    const next = produce(base, (draft) => {
      draft.items[0].n++;
      draft.byId.set(2, "b");
      line = lineOf(draft);
    });
    expect([line.message, line.late]).toEqual([
      '{items: [{n: 2}], byId: Map {1 => "a", 2 => "b"}, rest: {kept: true}}',
      undefined,
    ]);
    expect(next.rest).toBe(base.rest);
  });
});
