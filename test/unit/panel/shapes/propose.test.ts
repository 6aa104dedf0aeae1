import { expect, test } from "vitest";
import { proposeShape } from "../../../../devtools-panel/model/shapes/propose.js";
import { row } from "../query/rows.js";

const INFO = 20;
const WARN = 30;

/** The different shapes that a log of these calls gets. */
function shapesOf(calls: unknown[][], level = INFO, siteOf = (_: number) => "") {
  const rows = calls.map((args, i) => row("app", level, args, { site: siteOf(i) }));
  return [...new Set(rows.map((record) => proposeShape(record, rows)))];
}

const names = (count: number) =>
  Array.from({ length: count }, (_, i) => `${"klmnopqrstuvwxyz"[i % 16]}ora${"nml"[i >> 4]}`);

test.each([
  [["heartbeat sent"], "heartbeat sent"],
  [["Loading fragment %d of level %s", 12, "high"], "Loading fragment * of level *"],
  [["Failed to save: %s", "the disk is full"], "Failed to save: *"],
  [["took 12.5ms, moved by -3, 4"], "took *ms, moved by *"],
  [["user logged in", "alice", { id: 1 }, "later"], "user logged in *"],
  [["moved item", "fern", "to", "cart"], "moved item * to *"],
  [["count:", 5, true], "count: *"],
  [["job 0b7e2c1a-77aa-4f0e-9d1c-3f6a5b8c9d0e at commit abcdef1"], "job * at commit *"],
  [["socket xQ_LkzPwRtYb-HnVAAAB is k3jx9a"], "socket * is *"],
  [["at 2026-03-01T10:20:30.400Z, 3/1/2026 and 9:05:01 PM"], "at * and *"],
  [["since Sun Mar 01 2026 10:20:30 GMT+0100 (Central European Time) or so"], "since * or so"],
  [
    ["GET https://shop.test/api/items/42/seg7.ts?page=two&q=fern took long"],
    "GET https://shop.test/api/items/*/seg*.ts?* took long",
  ],
  [["ran /assets/index-BdKxQ_aZ.js and /lib/my-settings.js"], "ran /assets/index-*.js and /lib/my-settings.js"],
  [["mail to ann@shop.test with token=[redacted]"], "mail to * with token=*"],
  [['got {"id":"a}b","tags":["x"]} back'], "got * back"],
  [["i18n reads a Uint8Array of utf8"], "i18n reads a Uint8Array of utf8"],
  [["i18next: loaded k42xqzt"], "i18next: loaded *"],
  [["NG0100: changed after 2 checks"], "NG0100: changed after * checks"],
  [["Minified React error #418; visit the page"], "Minified React error #418; visit the page"],
  [["2 * 3 in C:\\7"], "* \\* * in C:*"],
  [["\x1b[32mready\x1b[0m in 40 ms"], "ready in * ms"],
  [[new TypeError("row 7 is missing"), "later"], "row * is missing"],
  [["片段 12 已加载"], "片段 * 已加载"],
  [[{ id: 1 }, "later"], ""],
  [[42], "*"],
])("one record of %j has the shape %j", (args, shape) => {
  expect(shapesOf([args])).toEqual([shape]);
});

test.each([
  [["%s", "Loading fragment 3"], "Loading fragment *"],
  [["%s %s", "[player]", "stopLoad"], "[player] stopLoad"],
  [["%c[player]%c %s", "color: red", "", "seek done"], "[player] seek done"],
  [["player: %s", "stopLoad"], "player: stopLoad"],
  [["player info: %s", "stopLoad"], "player info: stopLoad"],
  [["video player: %s", "buffer is full"], "video player: buffer is full"],
  [["Video Player", "stopLoad"], "Video Player stopLoad"],
  [['{"msg":"buffer is full","ms":3}'], '{"msg":"buffer is full","ms":*}'],
  // As hls.js 1.7 prints.
  [["[log] >", "stopLoad"], "[log] > stopLoad"],
  [["[log] >", "[stream-controller]:", "IDLE->FRAG_LOADING"], "[log] > [stream-controller]: IDLE->FRAG_LOADING"],
  [
    ["[log] >", "[stream-controller]:", "Parsed main sn: 1 of main playlist 1 (frag:[2.02-4.04])"],
    "[log] > [stream-controller]: Parsed main sn: * of main playlist * (frag:[*])",
  ],
  // As Mermaid 11 prints.
  [["%c04.123 : INFO : ", "color: lightblue", "addLink", {}], "* : INFO :  addLink"],
  [["%c04.123 : DEBUG : ", "color: lightgreen", "Not a cluster", "Cart", 0], "* : DEBUG :  Not a cluster *"],
  [["%c04.123 : DEBUG : ", "color: lightgreen", 42], "* : DEBUG :  42"],
  // As Vue 3.5 prints.
  [
    ["[Vue warn]: Failed to resolve directive: focus", "\n", " at <App>"],
    "[Vue warn]: Failed to resolve directive: focus \n*",
  ],
  [
    ['[Vue warn]: Missing required prop: "title"', "\n", " at <Item", "key=1", ">", "\n", " at <App>"],
    '[Vue warn]: Missing required prop: "title"*',
  ],
])("a message that a library passes on as %j keeps its words", (args, shape) => {
  expect(shapesOf([args])).toEqual([shape]);
});

test("other records show which words change", () => {
  const users = names(3).map((name) => [`user ${name} logged in`]);
  expect(shapesOf(users.slice(0, 2))).toHaveLength(2);
  expect(shapesOf(users)).toEqual(["user * logged in"]);
  expect(shapesOf(["red shoes", "a hat", "ferns"].map((text) => [`search for "${text}" began`]))).toEqual([
    'search for "*" began',
  ]);
  expect(shapesOf(names(3).map((name) => [`GET /users/${name}/posts/${name}s done`]))).toEqual([
    "GET /users/*/posts/* done",
  ]);
  expect(shapesOf(names(6).map((name) => ["clicked", name]))).toEqual(["clicked *"]);
});

test.each([
  [["the socket connected", "the socket disconnected", "the socket reconnecting", "the socket failed"]],
  [["cache hit for key", "cache miss for key", "cache evict for key"]],
  [["Trigger the BUFFER_RESET", "Trigger the LEVEL_SWITCH", "Trigger the MEDIA_ERROR"]],
  [["[audio] is playing now", "[video] is playing now", "[subtitle] is playing now"]],
  [["Player Buffer Full", "Player Menu Shown", "Player Track Change"]],
  [names(30)],
])("different messages stay apart: %j", (texts) => {
  expect(shapesOf(texts.map((text) => [text]))).toEqual(texts);
});

test("a substituted word that says what happened is kept", () => {
  const calls = ["connected", "disconnected"].map((state) => ["the socket is %s", state]);
  expect(shapesOf(calls)).toEqual(["the socket is connected", "the socket is disconnected"]);
});

test("messages from different lines stay apart", () => {
  const calls = ["cart", "search", "menu"].map((part) => [`the ${part} is ready`]);
  expect(shapesOf(calls, INFO, (i) => `at http://shop.test/app.js:${i + 1}:1`)).toHaveLength(3);
  expect(shapesOf(calls, INFO, () => "at http://shop.test/app.js:1:1")).toEqual(["the * is ready"]);
});

test("warnings about different names stay apart, until they are a flood", () => {
  const warnings = (count: number) => names(count).map((name) => [`[intlify] Not found '${name}' key in locale`]);
  expect(shapesOf(warnings(19), WARN)).toHaveLength(19);
  expect(shapesOf(warnings(40), WARN)).toEqual(["[intlify] Not found '*' key in locale"]);
});

test("a number that names a message is not taken from a like message seen before", () => {
  const calls = [418, 423, 418].map((code) => [`React error #${code} after ${code} tries`]);
  expect(shapesOf(calls)).toEqual(["React error #418 after * tries", "React error #423 after * tries"]);
});

test("a long text gets a shape within the limit, which ends in a wildcard", () => {
  expect(shapesOf([["word ".repeat(5000)]])).toEqual([`${"word ".repeat(200).slice(0, 999)}*`]);
  expect(shapesOf([["😀".repeat(600)]])).toEqual([`${"😀".repeat(499)}*`]);
});
