import fc from "fast-check";
import { createColors } from "picocolors";
import { expect, test } from "vitest";
import { withoutEscapes } from "../../../../devtools-panel/model/records/escapes.js";
import { findAddresses } from "../../../../devtools-panel/views/records/addresses.js";
import { countLines } from "../../../../devtools-panel/views/records/line-count.js";
import { messageRuns, previewRuns } from "../../../../devtools-panel/views/records/runs.js";
import { segmentsOf } from "../../../../devtools-panel/views/records/segments.js";

const colours = createColors(true);
const runsOf = (...args) => messageRuns({ args }, 600).filter(({ text }) => text);
const textOf = (runs) => runs.map(({ text }) => text).join("");
const paintedIn = (runs) => runs.filter(({ paint }) => paint).map(({ text }) => text);
const addressesIn = (text) => findAddresses(text).map(([start, end]) => text.slice(start, end));
const linksIn = (runs) => segmentsOf(runs, [], true).flatMap(({ address }) => address ?? []);

test.each([
  [[`a ${colours.red("b")} c`], "a b c", ["b"]],
  [["\x1b[31ma", "b", 1, "c\x1b[0m", "d"], "a b 1 c d", ["a b ", " c"]],
  [["%s and %s", colours.green("a"), "b"], "a and b", ["a"]],
  [["\x1b[%dma\x1b[%smb", 31, "0"], "ab", ["a"]],
  [["\x1b[1m%ca%cb", "color: red", ""], "ab", ["a", "b"]],
  [["\x1b[38:2::255:0:0ma\x1b[39;4:3mb\x1b[4:0mc"], "abc", ["a", "b"]],
  [[{ a: "\x1b[31mb", c: "d" }], '{a: "b", c: "d"}', ["b"]],
  [[{ $type: "error", name: "Error", message: colours.bold("a") }], "Error: a", ["a"]],
  [["\x1b[2K\x1b[1G\x1b[?25la\x1b]0;title\x07\x1b(B\x1b7b\x1b[3"], "ab", []],
  [["\x1b]8;;http://other.test\x1b\\label\x1b]8;;\x1b\\"], "label", []],
  [["\x1b]never ended"], "never ended", []],
])("%j reads %j, with colour on %j", (args, text, coloured) => {
  const runs = runsOf(...args);
  expect([textOf(runs), paintedIn(runs)]).toEqual([text, coloured]);
});

test("styles nest and end as picocolors writes them", () => {
  const [outer, inner, after] = runsOf(colours.bold(`a${colours.underline(colours.italic("b"))}c`));
  expect([outer.paint, after.paint]).toEqual([{ fontWeight: "bold" }, { fontWeight: "bold" }]);
  expect(inner.paint).toEqual({ fontWeight: "bold", fontStyle: "italic", textDecorationLine: "underline" });
});

test("codes take none of a row's room", () => {
  const gradient = (length) => "\x1b[38;2;10;200;30mx".repeat(length);
  expect(textOf(runsOf(gradient(600)))).toBe("x".repeat(600));
  expect(textOf(runsOf(gradient(601)))).toBe(`${"x".repeat(600)}…`);
});

test("what is drawn is what queries search, and each match is marked whole", () => {
  const piece = fc.constantFrom("a", "b", " ", "\n", "\x1b[31m", "\x1b[0m", "\x1b[2K", "\x1b]0;ab\x07", "\x1b");
  const message = fc.array(piece, { maxLength: 40 }).map((pieces) => pieces.join(""));
  const property = fc.property(message, (text) => {
    const [{ segments }] = segmentsOf(runsOf(text), ["ab"], false);
    expect(textOf(segments)).toBe(withoutEscapes(text));
    expect(textOf(segments.filter(({ isMatch }) => isMatch))).toBe(withoutEscapes(text).match(/ab/g)?.join("") ?? "");
  });
  fc.assert(property, { seed: 14, numRuns: 500 });
});

test.each([
  ["see http://localhost:3000/a?b=1&c=[1]#x.", ["http://localhost:3000/a?b=1&c=[1]#x"]],
  ["(https://a.test/x_(y)), HTTP://B.test!", ["https://a.test/x_(y)", "HTTP://B.test"]],
  ['{"u":"http://a.test/x","v":1}', ["http://a.test/x"]],
  [
    "['http://a.test/x','http://b.test'] http://a.test/it's",
    ["http://a.test/x", "http://b.test", "http://a.test/it's"],
  ],
  ["url:http://[::1]:80/a,http://my_host/b", ["http://[::1]:80/a", "http://my_host/b"]],
  ["http://a.test/?next=http://b.test/", ["http://a.test/?next=http://b.test/"]],
  ["at f (http://a.test/a.ts?t=1:10:5) http://a.test/12:30:45", ["http://a.test/a.ts?t=1", "http://a.test/12:30:45"]],
  ["见http://a.test/日本。<http://b.test>", ["http://a.test/日本", "http://b.test"]],
  ["http://a.test/\u202egpj.exe", ["http://a.test/"]],
  ["javascript:alert(1) data:text/html,a file:///a ftp://a.test chrome://version //a.test www.a.test", []],
  ["blob:http://a.test/1 git+https://a.test/x xhttp://a.test", []],
  ["http:// http://a.test:99999 https://bank.test@other.test", []],
  ['http://a.test/lo… http://a.test/?q={"a":1}', []],
])("%s has the addresses %j", (text, addresses) => {
  expect(addressesIn(text)).toEqual(addresses);
});

test("an address is whole across colours and arguments, and no link where it was shortened", () => {
  const long = `http://a.test/${"x".repeat(700)}`;
  const cut = { $type: "string", text: "http://a.test/x", more: 5 };
  expect(linksIn(runsOf(colours.cyan(`http://a.test:${colours.bold("%d")}/`), 80))).toEqual(["http://a.test:80/"]);
  for (const args of [[long], [{ long }], [cut], [{ cut }]]) expect(linksIn(runsOf(...args))).toEqual([]);
  expect(linksIn(messageRuns({ args: ["%chttp://a.test/%cb", "color: red", ""] }, 14))).toEqual([]);
  expect(linksIn(previewRuns(long, 1000))).toEqual([long]);
});

test.each([
  [["a"], 1],
  [["\na\n\x1b[0m"], 1],
  [["a\r\nb\rc\n\nd"], 5],
  [["a\n%s", "b\nc", { d: "e\nf" }], 3],
  [[{ $type: "error", name: "Error", message: "a\nb", stack: "c\nd" }], 2],
])("%j has %d lines", (args, count) => {
  expect(countLines({ args })).toEqual({ count, isCut: false });
});

test("an expanded record has all of an error's message", () => {
  const message = "line\n".repeat(1000);
  expect(textOf(messageRuns({ args: [{ $type: "error", name: "E", message }] }, 10_000))).toBe(`E: ${message}`);
});

test("a long text of addresses with no space between them has them all", () => {
  expect(addressesIn("(http://a.test)".repeat(60_000))).toEqual(Array(60_000).fill("http://a.test"));
});
