import fc from "fast-check";
import { normaliseName } from "../../../../runtime/common/rules/names.js";
import { hasFixedText } from "../../../../runtime/common/rules/shape.js";

export const SEEDED = { seed: 20_261, numRuns: 200 };

const AWKWARD = [
  "__proto__",
  "constructor",
  "toString",
  "</script>",
  "**.poll",
  "a*",
  "a",
  " a ",
  "a\u00a0",
  '"\\',
  "7",
  "\n",
];

export const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", maxLength: 8 }), fc.string());
export const name = text.map(normaliseName);
const level = fc.oneof(fc.constantFrom("trace", "warn", "off", "verbose"), fc.nat(100));
const place = fc.integer({ min: 1, max: 9999 });

const rule = fc.oneof(
  fc.record({ level }),
  fc.record({ muted: fc.boolean() }),
  fc.record({ level, muted: fc.boolean() }),
);
const site = fc.oneof(
  fc.record({ logger: name, file: text, function: text }),
  fc.record({ logger: name, file: text, line: place, column: place, label: text }),
);
const messageRule = fc.record({
  logger: name.filter((logger) => !logger.includes("*")),
  text: text.filter(hasFixedText),
  level,
});
const table = (value) => fc.array(fc.tuple(name, value), { minLength: 1, maxLength: 5 }).map(Object.fromEntries);

export const settings = fc
  .record(
    {
      version: fc.constant(1),
      loggers: table(rule),
      handlers: table(fc.record({ level })),
      messages: fc.array(messageRule, { minLength: 1, maxLength: 3 }),
      sites: fc.array(site, { minLength: 1, maxLength: 3 }),
    },
    { requiredKeys: ["version"] },
  )
  .map((value) => JSON.parse(JSON.stringify(value)));
