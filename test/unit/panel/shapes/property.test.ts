import fc from "fast-check";
import { expect, test } from "vitest";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { ingest } from "../../../../devtools-panel/model/page/ingest.js";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { PageDocument } from "../../../../devtools-panel/model/records/source.js";
import { proposeShape } from "../../../../devtools-panel/model/shapes/propose.js";
import { Tap } from "../../../../runtime/agent/tap.js";
import {
  compileShape,
  hasFixedText,
  MAX_MATCHED_LENGTH,
  MAX_SHAPE_LENGTH,
} from "../../../../runtime/common/rules/shape.js";
import { liveLeadingArgs, matchedPart } from "../../../../runtime/common/values/leading-text.js";
import { formatMessage } from "../../../../runtime/core/message.js";
import { hook, lg, seen } from "../../core/fresh-tree.js";

const fragment = fc.constantFrom(
  ..."%s %d %i %f %o %O %c %% % * \\ \\* \0 \" ' { } [ ] : - . / ? = @ 0 42 -1.5 1e+21 NaN 😀 \ud83d é İ 日本".split(
    " ",
  ),
  ...[" ", " ", "  ", "\n", "\n  at ", "\x1b[", "31m", "\x1b[0m", '{"a":', "[log] >", "DEBUG", "[redacted]"],
  ...["user ", "alice ", "Bob ", "carol ", "connected", "abcdef12", "http://a.test/b?c=", "password=", "sesame"],
);
const short = fc.string({ unit: fragment, maxLength: 12 });
const text = fc.oneof(
  { weight: 20, arbitrary: short },
  fc.string({ unit: "binary" }),
  fc.tuple(short, short, fc.constantFrom(30, 150, 700, 70_000)).map(([start, unit, n]) => start + unit.repeat(n)),
);
const argument = fc.oneof(
  { weight: 10, arbitrary: text },
  fc.double(),
  fc.integer(),
  fc.bigInt(),
  fc.constantFrom(true, null, undefined, Symbol("a*"), new Date(0), new URL("http://a.test"), () => {}),
  text.map((message) => new Error(message)),
  fc.anything({ maxDepth: 1 }),
);
/** Calls that differ in one word, so that there is something to learn. */
const variants = fc
  .tuple(short, short, fc.array(argument, { maxLength: 2 }))
  .map(([before, after, rest]) =>
    ["ann", "bea", "cyd"].map((name) => [`${before} the ${name} left ${after}`, ...rest]),
  );
const calls = fc.oneof(fc.array(fc.array(argument, { maxLength: 5 }), { minLength: 1, maxLength: 3 }), variants);

const textOf = (args: unknown[]) => matchedPart(formatMessage(liveLeadingArgs(args)));

/** The property that each of these calls is silenced by the shape proposed for its record. */
function mutesItsOwnCall(arbitrary: fc.Arbitrary<unknown[][]>, counts: { muted: number }) {
  lg.configure("app=info");
  const log = lg.getLogger("app");
  const tap = new Tap(hook, { kind: "page", label: "" }, () => {});
  const sender = { origin: new Origin("http://shop.test"), document: new PageDocument("1"), isHandover: false };
  return fc.property(arbitrary, (all) => {
    lg.configure({ messages: [] });
    tap.drain();
    for (const args of all) log.info(...args);
    const store = new RecordStore();
    ingest(tap.drain(), sender, store);
    const rows = store.rows.filter((row) => !row.marker);
    expect(rows).toHaveLength(all.length);
    for (const [i, args] of all.entries()) {
      const shape = proposeShape(rows[i], store.rows);
      expect(shape.length).toBeLessThanOrEqual(MAX_SHAPE_LENGTH);
      if (!hasFixedText(shape)) {
        // No rule can have it, but it still groups the record.
        expect(compileShape(shape)(textOf(args))).toBe(true);
        continue;
      }
      lg.configure({ messages: [{ logger: "app", text: shape, level: "info" }] });
      seen.records.length = 0;
      log.info(...args);
      expect(seen.records.length, JSON.stringify(shape)).toBe(0);
      counts.muted++;
    }
  });
}

test("a proposed shape silences the call that it came from", () => {
  const counts = { muted: 0 };
  fc.assert(mutesItsOwnCall(calls, counts), { seed: 13, numRuns: 1000 });
  expect(counts.muted).toBeGreaterThan(1000);
});

test("it does so when redaction has masked the record", () => {
  lg.redact({ keys: ["password"], patterns: [/sesame/, /\b42\b/] });
  const counts = { muted: 0 };
  // A mask does not tell how much of a longer text's first 2,000 characters the secret took.
  const brief = calls.filter((all) =>
    all.every((args) => formatMessage(liveLeadingArgs(args)).length < MAX_MATCHED_LENGTH),
  );
  fc.assert(mutesItsOwnCall(brief, counts), {
    seed: 14,
    numRuns: 300,
    examples: [[[["%sesame seeds", 0]]], [[["5%% of password=%s", 0]]]],
  });
  expect(counts.muted).toBeGreaterThan(300);
});
