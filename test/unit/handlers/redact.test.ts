import { inspect } from "node:util";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { hook, lg, reports, seen } from "../core/fresh-tree.js";

const SECRET = "hunter2";
let undo: () => void;

beforeEach(() => {
  undo = lg.redact({
    keys: ["password", "api_key", /token$/gi, "authorization"],
    patterns: [/\b\d{16}\b/, /\b\w+@x\.test/],
  });
});

function logged(...args) {
  lg.getLogger().warn(...args);
  return seen.records.at(-1);
}

const everything = (record) =>
  inspect(record, { depth: null, showHidden: true, maxArrayLength: null }) + record.message + lg.jsonFormat()(record);

class Account {
  #secret = SECRET;
  password = SECRET;
  toString() {
    return this.#secret;
  }
}

test.each(
  Object.entries({
    "a nested key in any spelling": [{ a: [{ Password: SECRET, apiKey: SECRET, "API-KEY": [SECRET] }] }],
    "keys that match a pattern": [{ accessToken: SECRET, idToken: SECRET }],
    "a map, a set and pairs": [
      new Map([["password", SECRET]]),
      new Set([{ password: SECRET }]),
      [["password", SECRET]],
    ],
    "a list of headers": [[{ name: "Authorization", value: SECRET }], ["Host", "localhost", "Authorization", SECRET]],
    "an instance": [new Account()],
    "an error's message, stack and causes": [
      new AggregateError([new Error(`password=${SECRET}`)], "", { cause: { password: SECRET } }),
    ],
    "a platform error": [new DOMException(`token: ${SECRET}`)],
    "a URL": [new URL(`http://ada:${SECRET}@localhost/?password=${SECRET}&to=${SECRET}%40x.test#token=${SECRET}`)],
    "all of a URL's parameter": [new URL(`http://localhost/?token=a,${SECRET}`)],
    "a function's name": [{ [`${SECRET}@x.test`]() {} }[`${SECRET}@x.test`]],
    "a regular expression": [new RegExp(`token=${SECRET}`)],
    "an address in text": [`postgres://ada:${SECRET}@localhost/?token=${SECRET}`],
    "parameters and headers": [new URLSearchParams({ password: SECRET }), new Headers({ Authorization: SECRET })],
    "JSON text": [JSON.stringify({ password: `a" ${SECRET}`, token: ["a", SECRET] })],
    "JSON in JSON": [JSON.stringify({ body: JSON.stringify({ password: `a ${SECRET}` }) })],
    "a header line": [`Authorization: Bearer ${SECRET}`],
    "a %s argument": ["password=%s", `correct ${SECRET}`],
    "an argument after its key": ["password:", { value: SECRET }],
    "a pattern across arguments": ["mail %s@x.test", SECRET],
    "percent-encoding that looks like a substitution": [`/?token=a%d0${SECRET}`, 200],
    "a key that matches a text pattern": [{ [`${SECRET}@x.test`]: 1 }],
    "a box and a symbol": [Object(`token=${SECRET}`), Symbol(`token=${SECRET}`)],
    "a conversion": [{ toString: () => SECRET, token: 1 }],
    "what toJSON gives": [{ toJSON: () => ({ password: SECRET }) }, { toJSON: () => `token=${SECRET}` }],
    "an inherited key": [Object.create({ password: SECRET }), { token: 1 }],
  }),
)("masks %s, and leaves the app's values as they were", (_, args) => {
  const before = inspect(args, { depth: null });
  const text = everything(logged(...args));
  expect(text).not.toContain(SECRET);
  expect(text).toContain("redacted");
  expect([inspect(args, { depth: null }), reports]).toEqual([before, []]);
});

test.each([
  [["user=%s password=%s id=%d", "ada", SECRET, 7], "user=ada password=[redacted] id=7"],
  [["card %s, by", "no. 4111111111111111", 4111111111111111n], "card no. [redacted], by [redacted]"],
  [[{ card: 4111111111111111, count: 7 }], '{card: "[redacted]", count: 7}'],
  [['{"password":"a b","n":1}'], '{"password":"[redacted]","n":1}'],
  [["passwords: 3, 100%% of", { passwordHint: "pet" }], 'passwords: 3, 100% of {passwordHint: "pet"}'],
])("keeps the rest of %o", (args, message) => {
  expect(logged(...args).message).toBe(message);
});

test("masks fields from every source, and what lazy values give, before filters run", () => {
  const filter = vi.fn((record) => !everything(record).includes(SECRET));
  lg.getLogger().addFilter(filter);
  lg.configure({ fields: { token: SECRET } });
  const form = lg.lazy(() => ({ password: SECRET }));
  lg.getLogger().with({ form }).warn(form);
  expect(seen.records[0].fields).toEqual({ token: "[redacted]", form: { password: "[redacted]" } });
});

test("copies keep their kind, their cycles and an error's class", () => {
  class HttpError extends Error {
    status = 500;
  }
  const value = { at: new Date(0), map: new Map([[1, 2]]), url: new URL("http://localhost/?a=b%20c") };
  value.self = value;
  const error = new HttpError("no");
  const [copy, copiedError, account] = logged(value, error, new Account()).args;
  expect([copy, copy.self === copy, copy === value]).toEqual([value, true, false]);
  expect(copiedError).toBeInstanceOf(HttpError);
  expect(copiedError).toMatchObject({ status: 500, message: "no", stack: error.stack });
  expect(inspect(account)).toBe("Account { password: '[redacted]' }");
});

test("members whose keys are alike once masked are all kept", () => {
  const users = { "ada@x.test": 1, "bob@x.test": 2 };
  const [object, map, set] = logged(users, new Map(Object.entries(users)), new Set(Object.keys(users))).args;
  expect([Object.values(object), [...map.values()], set.size]).toEqual([[1, 2], [1, 2], 2]);
});

test("a URL's password is masked whatever the keys are, but in text only if password is one", () => {
  undo();
  lg.redact({ keys: ["pin"] });
  const address = `http://ada:${SECRET}@localhost/`;
  expect(logged(new URL(address), address).args.map(String)).toEqual(["http://ada:%5Bredacted%5D@localhost/", address]);
});

test("an error's message is masked if message is a key, and its cause stays as hidden as it was", () => {
  lg.redact({ keys: ["message"] });
  const [copy] = logged(Object.assign(new Error("no", { cause: 1 }), { status: 500 })).args;
  expect([copy.message, copy.cause, Object.keys(copy)]).toEqual(["[redacted]", 1, ["status"]]);
});

test("an error whose name is a getter goes by its class", () => {
  class HttpError extends Error {
    get name() {
      return "Http";
    }
  }
  expect(logged(new HttpError("no")).message).toBe("HttpError: no");
});

test("runs no getter, and passes on nothing that it could not read", () => {
  const get = vi.fn(() => SECRET);
  const guarded = new Proxy({ password: SECRET }, { ownKeys: () => expect.fail("trap") });
  const record = logged(Object.defineProperty({}, "a", { get, enumerable: true }), guarded, Buffer.from(SECRET));
  expect([record.args, get.mock.calls]).toEqual([[{ a: "[Getter]" }, "[Unreadable]", "[Buffer]"], []]);
});

test("cuts what lies past its limits, with a mark", () => {
  const nest = (depth) => (depth ? [nest(depth - 1)] : { password: SECRET });
  const [deep, long, text] = logged(nest(100), new Array(1e7).fill(1), `${"a".repeat(5e6)} token=${SECRET}`).args;
  expect([deep.flat(Infinity), long.length, long.at(-1)]).toEqual([["[Cut]"], 1000, "[Cut: 9999001 more]"]);
  expect(text.slice(-16)).toBe("token=[redacted]");
});

test("cuts a large object, map or set with a mark too", () => {
  const entries = Array.from({ length: 1500 }, (_, i) => [`key${i}`, i]);
  const [object, map, set] = logged(Object.fromEntries(entries), new Map(entries), new Set(entries.keys())).args;
  const lasts = [Object.values(object), [...map.keys()], [...set]].map((items) => [items.length, items.at(-1)]);
  expect(lasts).toEqual(Array(3).fill([1000, "[Cut: 501 more]"]));
});

test("masks the whole record if it fails", () => {
  const search = vi.spyOn(String.prototype, "matchAll").mockImplementation(() => {
    throw new RangeError("too complex");
  });
  lg.getLogger().with({ password: SECRET }).warn(SECRET);
  search.mockRestore();
  const [record] = seen.records;
  expect([record.args, record.fields, reports.length]).toEqual([["[redaction failed]"], {}, 1]);
});

test("the backlog holds no secret added after the call, nor one logged before redact", () => {
  const form = { user: "ada" };
  logged(form, { pin: SECRET });
  form.password = SECRET;
  lg.redact({ keys: ["pin"] });
  expect(hook.backlog[0].args).toEqual([{ user: "ada" }, { pin: "[redacted]" }]);
});

test("calls add up, outlast reset, and are undone one by one", () => {
  const undoPin = lg.redact({ keys: ["pin"] });
  lg.reset();
  lg.configure({ loggers: { "": { handlers: [seen] } } });
  const form = { pin: 1, password: 2 };
  expect(logged(form).args).toEqual([{ pin: "[redacted]", password: "[redacted]" }]);
  undo();
  expect(logged(form).args).toEqual([{ pin: "[redacted]", password: 2 }]);
  undoPin();
  expect(logged(form).args[0]).toBe(form);
});

test("a secret stays masked however it is wrapped", () => {
  const wrappers = fc.constantFrom(
    (value) => [1, value, 2],
    (value) => ({ value }),
    (value) => new Map([[value, value]]),
    (value) => new Set([value]),
    (value) => new Error("no", { cause: value }),
    (value) => Object.assign(new Account(), { value }),
  );
  const property = fc.property(fc.array(wrappers, { maxLength: 12, size: "max" }), (wraps) => {
    const value = wraps.reduce((inner, wrap) => wrap(inner), { password: SECRET });
    return !everything(logged(value)).includes(SECRET);
  });
  fc.assert(property, { seed: 7 });
});

test.each([undefined, {}, { keys: "password" }, { keys: [""] }, { patterns: ["a"] }, { key: ["a"] }])(
  "rejects %o",
  (options) => {
    expect(() => lg.redact(options)).toThrow(/^Loggrove: .*redact/);
  },
);
