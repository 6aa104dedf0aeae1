import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRuleText } from "../../../runtime/api/rule-text.js";
import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import { matches } from "../../../runtime/common/rules/pattern.js";
import { lg, seen } from "./fresh-tree.js";

const dotted = (segment, minLength = 0) =>
  fc.array(segment, { minLength, maxLength: 4 }).map((parts) => parts.join("."));
const word = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 4 });

function naiveMatch(pattern, name) {
  const translate = (token) => {
    if (token === ".") return "\\.";
    if (token === "*") return "[^.]*";
    return token.endsWith(".") ? ".*(?<=^|\\.)" : ".*";
  };
  return new RegExp(`^${pattern.replace(/\*\*+\.?|[*.]/g, translate)}$`).test(name);
}

test.each([
  ["a.*", "a.b", true],
  ["a.*", "a", false],
  ["a.*", "a.b.c", false],
  ["a.**", "a.b.c", true],
  ["**.poll", "poll", true],
  ["**.poll", "a.b.poll", true],
  ["**.poll", "a.repoll", false],
  ["a.**.z", "a.z", true],
  ["*😀", "a😀", true],
  ["(a+)*", "(a+)\n", true],
])("the pattern %s against %s is %s", (pattern, name, expected) => {
  expect(matches(pattern, name)).toBe(expected);
});

test("patterns agree with a regular expression", () => {
  const agrees = (pattern, name) => matches(pattern, name) === naiveMatch(pattern, name);
  const property = fc.property(dotted(word("a", " ", "*", "*", "**")), dotted(word("a", " ")), agrees);
  fc.assert(property, { seed: 2, numRuns: 20_000 });
});

test("the text form reads the same however it is typed", () => {
  const gap = fc.constantFrom("", " ", "\t ");
  const item = fc.record({
    name: dotted(word("a", "B", "*", ":"), 1),
    value: fc.constantFrom("debug", "warning", "off", 15, true, false),
    upper: fc.boolean(),
    gaps: fc.tuple(gap, gap, gap),
    end: fc.constantFrom(",", "\n", "\r\n", ",\r\n\r\n", " , "),
  });
  const property = fc.property(fc.constantFrom("", "\ufeff"), fc.array(item), (mark, items) => {
    const expected = {};
    const typed = items.map(({ name, value, upper, gaps: [a, b, c], end }) => {
      const isMute = typeof value === "boolean";
      expected[name] = { ...expected[name], [isMute ? "muted" : "level"]: value };
      const level = upper ? `${value}`.toUpperCase() : value;
      return a + (isMute ? `${value ? "-" : "+"}${b}${name}` : `${name}${b}=${c}${level}`) + end;
    });
    expect(parseRuleText(mark + typed.join(""), builtInLevels())).toEqual(expected);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

/** Each layer is a list of `[name, rule]`, oldest first. */
function naiveResolve(layers, name, member) {
  const segments = name ? name.split(".") : [];
  for (const layer of layers) {
    for (let depth = segments.length; depth >= 0; depth--) {
      const ancestor = segments.slice(0, depth).join(".");
      const rules = layer.filter(([, rule]) => rule[member] !== undefined);
      const found = rules.findLast(([key]) => key === ancestor) ?? rules.findLast(([key]) => naiveMatch(key, ancestor));
      if (found) return found[1][member];
    }
  }
}

test("cached gates agree with a naive resolver over random rules, layers and scopes", async () => {
  const names = ["", "a", "b", "a.a", "a.b", "b.a", "a.b.a", "a.b.b"];
  const level = fc.constantFrom(5, 10, 20, 30, 40, Infinity);
  const rule = fc.record({ level, muted: fc.boolean() }, { requiredKeys: [] });
  const rules = fc.dictionary(fc.constantFrom(...names, "*", "a.*", "**.a", "*.b", "a.**"), rule, { maxKeys: 3 });
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("configure", "override", "open"), rules),
    fc.tuple(fc.constant("setLevel"), fc.tuple(fc.constantFrom(...names), fc.option(level))),
    fc.tuple(fc.constantFrom("close", "disable"), fc.constantFrom(0, 0, 1, 20)),
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 20, size: "max" }), async (steps) => {
    lg.reset();
    lg.override(null);
    lg.configure({ loggers: { "": { handlers: [seen] } } });
    const model = { scopes: [], saved: [], code: new Map(), disabled: 0 };
    const setCode = (name, rule) => {
      const merged = { ...model.code.get(name), ...rule };
      model.code.delete(name);
      model.code.set(name, merged);
    };
    const actions = {
      configure(loggers) {
        lg.configure({ loggers });
        for (const [name, rule] of Object.entries(loggers)) setCode(name, rule);
      },
      setLevel([name, level]) {
        lg.getLogger(name).setLevel(level);
        setCode(name, { level: level ?? undefined });
      },
      override(loggers) {
        lg.override({ loggers });
        model.saved = Object.entries(loggers);
      },
      open(loggers) {
        const scope = { rules: Object.entries(loggers) };
        scope.done = lg.scope({ loggers }, () => new Promise((end) => Object.assign(scope, { end })));
        model.scopes.unshift(scope);
      },
      close(index) {
        const [scope] = model.scopes.splice(index % model.scopes.length, 1);
        scope?.end();
        return scope?.done;
      },
      disable(level) {
        level ? lg.disable(level) : lg.enable();
        model.disabled = level;
      },
    };
    for (const [action, value] of steps) {
      await actions[action](value);
      const layers = [...model.scopes.map((scope) => scope.rules), model.saved, [...model.code]];
      for (const name of names) {
        const log = lg.getLogger(name);
        const lowest = naiveResolve(layers, name, "muted") ? Infinity : (naiveResolve(layers, name, "level") ?? 30);
        for (const [method, number] of Object.entries({ trace: 5, info: 20, error: 40 })) {
          const passes = number >= lowest && number > model.disabled;
          log[method]();
          const answers = [
            seen.records.splice(0).length > 0,
            log.isEnabled(method),
            lg.explain(name, method).delivered,
          ];
          if (answers.includes(!passes)) expect.fail(`${name} at ${method}: ${answers}, not ${passes}`);
        }
      }
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});
