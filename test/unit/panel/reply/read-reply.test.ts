import fc from "fast-check";
import { expect, test } from "vitest";
import { rowAsJson, rowAsText } from "../../../../devtools-panel/model/files/log-export.js";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { ingest } from "../../../../devtools-panel/model/page/ingest.js";
import { readReply } from "../../../../devtools-panel/model/page/read-reply.js";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { PageDocument } from "../../../../devtools-panel/model/records/source.js";
import { SEEDED } from "../saved/arbitraries.js";

const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const record = (number, values = '{"args":["hi"]}') => [number, 1000, "a.b", 30, "at f (/a.js:1:2)", values, 0];
const report = (members) => ({ id: "1", kind: "page", label: "", records: [], ...members });
const reply = (...reports) => ({
  document: "1",
  url: "",
  foreignFrames: 0,
  handover: [],
  reports,
  maps: [],
  more: false,
});
const rules = (members) => ({ levels: {}, code: [], scopes: [], ...members });
const read = (...reports) => readReply(JSON.stringify(reply(...reports)));

function receive({ reports }) {
  const [origin, store] = [new Origin(""), new RecordStore()];
  ingest(reports, { origin, document: new PageDocument(""), isHandover: false }, store);
  return { origin, store };
}

const sound = reply(
  report({
    records: [record(0)],
    loggers: ["a.b"],
    rules: rules({ levels: { verbose: 15 }, code: [{ name: "a*", level: 15 }], scopes: [{ label: "s", rules: [] }] }),
    suppressed: [["a.b", "10", 2]],
  }),
);

test("a sound reply is read as it is", () => {
  expect(readReply(JSON.stringify(sound))).toEqual(sound);
});

test("with any one member replaced by anything, a reply is refused or is safe to use", () => {
  let members = 0;
  JSON.stringify(sound, (_, value) => ++members && value);
  const odd = fc.constantFrom(
    "__proto__",
    "constructor",
    -1,
    1e300,
    { toString: 1 },
    '{"args":[{"$type":"map","entries":7}],"fields":null}',
  );
  const check = (place, junk) => {
    let at = 0;
    const given = readReply(JSON.stringify(sound, (_, value) => (at++ === place ? junk : value)));
    if (!given) return;
    const { origin, store } = receive(given);
    expect(origin.resolutionOf("a.b").level).toBeGreaterThanOrEqual(0);
    for (const row of store.rows.filter(({ marker }) => !marker)) {
      expect([JSON.parse(rowAsJson(row)).version, rowAsText(row).includes("\n")]).toEqual([1, false]);
    }
  };
  fc.assert(fc.property(fc.nat(members - 1), fc.oneof(odd, fc.jsonValue({ maxDepth: 2 })), check), {
    ...SEEDED,
    numRuns: 2000,
  });
});

test("a malformed or oversized record is left out and counted", () => {
  const { store } = receive(read(report({ records: [record(0), [1], record(2, " ".repeat(2 ** 21 + 1)), record(3)] })));
  expect([store.records.value, store.dropped.value]).toEqual([2, 2]);
});

test("a full queue of records is taken, and a reply of too many values or too much text is not", () => {
  expect(read(report({ records: list(200_000, (i) => record(i)) })).reports[0].records).toHaveLength(200_000);
  expect(readReply(JSON.stringify(sound).replace("{", `{"extra":[${"{},".repeat(2e6)}0],`))).toBeUndefined();
  expect(read(report({ records: list(17, (i) => record(i, " ".repeat(2 ** 21))) }))).toBeUndefined();
  expect(readReply(JSON.stringify(sound).padEnd(96 * 2 ** 20 + 1))).toBeUndefined();
});

test("a large source map does not count as many values", () => {
  const maps = [{ script: "", url: "", text: `{"mappings":"${"A,[".repeat(3e6)}\\"}` }];
  expect(readReply(JSON.stringify({ ...sound, maps })).maps[0].text).toHaveLength(maps[0].text.length);
});

test("long names and sites are cut with a mark, and levels stay few", () => {
  const long = "x".repeat(1e6);
  const levels = (i) => Object.fromEntries(list(300, (j) => [`l${i}_${j}`, j]));
  const { origin, store } = receive(
    read(
      report({ loggers: [long], records: [[0, 0, long, 30, long, "", 0]], rules: rules({ levels: long }) }),
      ...list(50, (i) => report({ id: `f${i}`, rules: rules({ levels: levels(i) }) })),
    ),
  );
  const [{ logger, callSite }] = store.rows;
  expect([logger.name, callSite.stackFrame.length, origin.tree.root.children.length]).toEqual([
    `${"x".repeat(999)}…`,
    4000,
    1,
  ]);
  expect(Object.keys(origin.levels)).toHaveLength(210);
});

test.each([
  ["a thousand ordinary patterns", { code: list(1000, (i) => ({ name: `*.part${i}.db`, level: 5 })) }, 5, false],
  ["100,000 patterns", { code: list(100_000, (i) => ({ name: `*.part${i}.db`, level: 5 })) }, 40, true],
  ["10,000 scopes", { scopes: list(10_000, () => ({ label: "", rules: [] })) }, 40, true],
])(
  "with %s, names still decide, and what is passed over is told",
  async (_, { code = [], scopes = [] }, level, isTold) => {
    const { origin } = receive(
      read(report({ rules: rules({ code: [{ name: "shop", level: 40 }, ...code], scopes }) })),
    );
    expect(origin.resolutionOf("shop.part7.db").level).toBe(level);
    await Promise.resolve();
    expect(!!origin.warning.value).toBe(isTold);
  },
);
