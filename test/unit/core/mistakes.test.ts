import { expect, test } from "vitest";
import { hook, lg } from "./fresh-tree.js";

const emit = () => {};
const withGood = (bad) => lg.configure({ fields: { x: 1 }, loggers: { good: "debug", ...bad } });

test.each([
  [() => withGood({ a: "loud" }), /"loud" is not a level: trace, debug/],
  [() => withGood({ a: Number.NaN }), /NaN is not a level/],
  [() => withGood({ a: { levle: "info" } }), /"levle" is not an option of logger "a": level, muted/],
  [() => withGood({ a: { muted: "yes" } }), /true or false, for muted/],
  [() => withGood({ a: { handlers: { emit } } }), /an array/],
  [() => withGood({ a: { handlers: [{}] } }), /a handler with emit/],
  [() => withGood({ a: { handlers: [{ emit, level: "loud" }] } }), /not a level/],
  [() => withGood({ "a.*": { handlers: [] } }), /a pattern takes only level and muted/],
  [() => lg.configure({ level: "debug" }), /"level" is not an option of configure: loggers, fields/],
  [() => lg.configure({ loggers: { good: "debug" }, fields: [] }), /plain object, for fields/],
  [() => lg.configure(), /undefined is not a plain object/],
  [() => lg.configure("good=debug,\na=loud"), /in "a=loud" on line 2, "loud" is not a level/],
  [() => lg.configure("a=debug b=info"), /not a level/],
  [() => lg.configure("-a -b"), /a comma is missing/],
  [() => lg.configure("-a=debug"), /unclear/],
  [() => lg.override({ version: 2 }), /settings version/],
  [() => lg.override({ loggers: { good: "debug" }, sites: [{ logger: "a" }] }), /a site/],
  [() => lg.override({ handlers: { console: { level: "loud" } } }), /not a level/],
  [() => lg.override({ sites: [{ logger: "a", file: "/a.js" }] }), /a function or a line/],
  [() => lg.override({ sites: [{ logger: "a", file: "/a.js", line: 1, column: 0 }] }), /a site/],
  [() => lg.override({ handlers: { console: { muted: true } } }), /"muted" is not an option of handler "console"/],
  [() => lg.override(), /plain object/],
  [() => lg.getLogger(7), /7 is not a logger name/],
  [() => lg.getLogger().setLevel(), /undefined is not a level/],
  [() => lg.getLogger().setMuted("yes"), /boolean/],
  [() => lg.getLogger().addHandler(emit), /a handler/],
  [() => lg.getLogger().addFilter("a"), /a function/],
  [() => lg.disable("loud"), /not a level/],
  [() => lg.scope({ divert: true }, emit), /without handlers/],
  [() => lg.scope({ loggers: { a: { handlers: [{ emit }] } } }, Promise.resolve()), /a function to run/],
  [() => lg.configure("root=debug"), /the root has no name/],
  [() => lg.getLogger().child({ userId: 1 }), /not a logger name; use with\(\) for fields/],
  [() => lg.getLogger().child(), /undefined is not a logger name/],
  [() => lg.getLogger().with("a"), /"a" is not an object/],
  [() => lg.getLogger().addHandler(lg.consoleHandler), /^[\s\S]{0,110} is not a handler/],
  [() => lg.jsonFormat({ args: [] }), /write format: jsonFormat\(\)/],
  [() => lg.silence("-a", emit), /scope\(\) takes rules/],
  [() => lg.silence("a, b", emit), /scope\(\) takes rules/],
  [() => lg.silence(/a/, emit), /a logger name or a pattern/],
  [() => lg.defineLevels({ good: 1, info: 21 }), /already 20/],
  [() => lg.defineLevels({ good: 1, child: 2 }), /"child" is not free/],
  [() => lg.defineLevels({ good: 1, "a b": 2 }), /a level name/],
  [() => lg.defineLevels({ good: 1.5 }), /whole number/],
  [() => lg.explain("a", "loud"), /not a level/],
])("%s names its cause and changes nothing", (mistake, message) => {
  const state = () => [lg.formatTree(), JSON.stringify([hook.fields, hook.levels, hook.settings, hook.code.patterns])];
  const before = state();
  expect(mistake).toThrow(message);
  expect(state()).toEqual(before);
});
