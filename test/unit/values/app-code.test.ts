import { describe, expect, test, vi } from "vitest";
import { hook, lg, reports, seen } from "../core/fresh-tree.js";
import { lineOf, tapTree } from "./watch.js";

class User {
  name = "ada";
  hash = "h4sh";
  toJSON() {
    return { name: this.name };
  }
}

class Money {
  #cents = 150;
  toJSON() {
    return (this.#cents / 100).toFixed(2);
  }
}

class Denied extends Error {
  status = 403;
  hash = "h4sh";
  toJSON() {
    return { message: this.message, status: this.status };
  }
}

const withJson = (toJSON) =>
  new (class Odd {
    hash = "h4sh";
    toJSON = toJSON;
  })();

describe("toJSON", () => {
  const CASES = [
    [new User(), 'User {name: "ada"}'],
    [[new Money()], '[Money("1.50")]'],
    [withJson(() => [1, 2]), "Odd [1, 2]"],
    [{ hash: "h4sh", toJSON: () => 7 }, "7"],
    [
      {
        id: 1,
        hash: "h4sh",
        toJSON() {
          return { ...this, hash: null };
        },
      },
      "{id: 1, hash: null}",
    ],
    [Object.assign(new (class Index extends Map {})([["hash", "h4sh"]]), { toJSON: () => ({}) }), "Index {}"],
    [Object.assign(["h4sh"], { toJSON: () => [0] }), "[0]"],
    [withJson(() => undefined), "undefined"],
    [new Denied("no", { cause: "h4sh" }), "Denied: no {status: 403}"],
  ];

  test.each(CASES)("gives the value, under the class's name: %#", (value, text) => {
    expect(lineOf(value).message).toBe(text);
  });

  test.each(CASES)("keeps what it leaves out from every reader: %#", (value) => {
    const lines = [];
    const target = { emit: (record) => lines.push(lg.jsonFormat()(record), lg.textFormat()(record), record.message) };
    const memory = lg.memoryHandler({ target });
    lg.configure({ loggers: { live: { handlers: [target] }, held: { handlers: [memory] } } });
    lg.getLogger("live").warn(value);
    lg.getLogger("held").warn(value);
    lg.getLogger("held").error("now");
    lg.redact({ keys: ["password"] });
    lg.getLogger("live").with({ value }).warn(value);
    expect([lines.length, lines.filter((line) => line.includes("h4sh"))]).toEqual([12, []]);
  });

  test("leaves the errors behind an error in sight", () => {
    const error = new Denied("no", { cause: new RangeError("root") });
    lg.redact({ keys: ["password"] });
    lg.getLogger().warn(error);
    const text = "Denied: no {status: 403, cause: RangeError: root}";
    expect([error, seen.records[0].args[0]].map((each) => lineOf(each).message)).toEqual([text, text]);
  });

  test("leaves a copy the members that a handler may ask for, masked and not enumerable", () => {
    lg.redact({ keys: ["password"] });
    const id = Object.assign(new Money(), { id: 7, password: "hunter2" });
    lg.getLogger().warn(Object.assign(id, { self: id }), new User());
    const [money, user] = seen.records[0].args;
    expect([money.id, money.password, money.self === money]).toEqual([7, "[redacted]", true]);
    expect([user.hash, Object.keys(user)]).toEqual(["h4sh", ["name"]]);
  });

  test("reads the same from a masked copy, and an error's copy keeps its members for filters", () => {
    lg.redact({ keys: ["password"] });
    lg.getLogger().warn(new Money(), new Denied("no"));
    const { args } = seen.records[0];
    expect(lineOf(...args).message).toBe('Money("1.50") Denied: no {status: 403}');
    expect([JSON.stringify(args[0]), args[1].hash, args[1] instanceof Denied]).toEqual(['"1.50"', "h4sh", true]);
  });

  test.each([
    ["throws", () => expect.fail("no"), "[Unreadable]"],
    [
      "calls itself",
      function again() {
        return again();
      },
      "[Unreadable]",
    ],
    [
      "holds its object",
      function () {
        return { self: this };
      },
      "Odd {self: [Circular]}",
    ],
    [
      "makes objects without end",
      function more() {
        return { next: { toJSON: more } };
      },
      `Odd ${"{next: ".repeat(10)}[Cut]${"}".repeat(10)}`,
    ],
  ])("that %s gives a placeholder", (_, toJSON, text) => {
    expect(lineOf("got", withJson(toJSON), 1).message).toBe(`got ${text} 1`);
  });

  const logsItself = () =>
    withJson(function () {
      lg.getLogger().warn("inner", this);
      return 1;
    });

  test("that logs its own object loses neither record, and they stay in order", async () => {
    const panel = await tapTree();
    lg.getLogger().warn("outer", logsItself());
    lg.getLogger().warn("next");
    expect(panel.rows().map(({ number, text }) => `${number} ${text}`)).toEqual([
      "0 outer Odd(1)",
      "1 inner [Unreadable]",
      "2 next",
    ]);
    expect([reports, hook.running]).toEqual([[], []]);
  });

  test("that logs leaves no gap for a second panel, nor for one that opens later", async () => {
    lg.getLogger().warn("early", logsItself());
    const panels = [await tapTree(), await tapTree()];
    lg.getLogger().warn("outer", logsItself());
    for (const panel of panels) {
      expect(panel.rows().map((row) => row.number)).toEqual([...Array(hook.recorded).keys()]);
      expect(panel.texts()).toEqual(expect.arrayContaining(["early Odd(1)", "outer Odd(1)"]));
    }
  });

  test("that logs reaches a built-in handler, and ends, with redaction too", () => {
    const print = vi.spyOn(console, "warn").mockImplementation(() => {});
    const handlers = [lg.consoleHandler({ format: lg.textFormat("{message}") })];
    lg.configure({ backlog: 0, loggers: { "": { handlers } } });
    lg.getLogger().warn("outer", logsItself());
    lg.redact({ keys: ["password"] });
    lg.getLogger().warn("masked", logsItself());
    const lines = ["outer Odd(1)", "inner [Unreadable]", "inner [Unreadable]", "masked Odd(1)"];
    expect([print.mock.calls.flat(), reports]).toEqual([lines, []]);
  });
});

describe("an error", () => {
  function OldError(message) {
    this.message = message;
  }
  OldError.prototype = Object.create(Error.prototype, { constructor: { value: OldError } });
  class LooseError {
    message = "loose";
    code = 7;
  }
  class Hidden extends Error {
    #reason = "private";
    get message() {
      return this.#reason;
    }
  }
  class Broken extends Error {
    get message() {
      return expect.fail("no");
    }
  }

  test.each([
    [new OldError("old"), "OldError: old"],
    [new LooseError(), "LooseError: loose {code: 7}"],
    [new Hidden(), "Hidden: private"],
    [new Broken(), "Broken {message: [Unreadable]}"],
    [Object.assign(new Error(), { message: { code: 7 } }), "Error {message: {code: 7}}"],
    [Object.assign(new Error("no"), { toJSON: () => expect.fail("no") }), "Error: no {toJSON: [Unreadable]}"],
    [Object.create(new TypeError("inherited")), "TypeError: inherited"],
  ])("of any make shows its message: %#", (error, text) => {
    expect(lineOf(error).message).toBe(text);
  });

  test("keeps a message from a getter in its masked copy", () => {
    lg.redact({ patterns: [/vate/] });
    lg.getLogger().warn(new Hidden());
    expect(seen.messages()).toEqual(["Error: pri[redacted]"]);
  });
});

describe("a logger inside a value", () => {
  test("is its name, and leads to no other record", () => {
    lg.getLogger().addHandler(lg.memoryHandler());
    lg.getLogger("auth").warn("private");
    const service = { log: lg.getLogger("shop.cart").with({ id: 1 }), root: lg.getLogger() };
    lg.getLogger().warn(service);
    const text = '{log: "shop.cart", root: "root"}';
    expect([lineOf(service).message, seen.messages()[1]]).toEqual([text, text]);
    expect(JSON.stringify(service)).toBe('{"log":"shop.cart","root":"root"}');
    lg.redact({ keys: ["password"] });
    lg.getLogger().warn(service);
    expect(seen.records[2].args).toEqual([{ log: "shop.cart", root: "root" }]);
  });

  test("is its name too if an older copy made it", () => {
    const { toJSON, ...members } = lg.getLogger("shop");
    expect(lineOf([Object.setPrototypeOf(members, hook.base)]).message).toBe('["shop"]');
  });
});

test("nested lazy values from one helper both run, and one that logs itself ends", () => {
  const deferred = (compute) => lg.lazy(() => compute());
  const log = lg.getLogger();
  log.warn(deferred(() => log.warn(deferred(() => "inner")) ?? "outer"));
  const endless = lg.lazy(() => log.warn(endless) ?? "done");
  log.warn(endless);
  expect([seen.messages(), reports]).toEqual([["inner", "outer", "[lazy value failed]", "done"], []]);
});

test("a proxy that makes what is asked of it, or refuses unknown keys, is read and left as it was", () => {
  const target = { a: 1 };
  const growing = new Proxy(target, { get: (own, key) => (own[key] ??= {}) });
  const strict = new Proxy({ b: 2 }, { get: (own, key) => (Object.hasOwn(own, key) ? own[key] : expect.fail("no")) });
  expect([lineOf(growing, strict).message, Reflect.ownKeys(target)]).toEqual(["{a: 1} {b: 2}", ["a"]]);
});

test("a proxy that poses as an instance of a class keeps its own class", () => {
  const target = new User();
  lineOf(new Proxy(target, { getPrototypeOf: () => Money.prototype }));
  expect(target).toBeInstanceOf(User);
});
