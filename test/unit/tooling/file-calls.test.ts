import { beforeEach, expect, test } from "vitest";
import { FILE_CALLS, readFileCalls } from "../../../runtime/common/file-calls.js";
import { planOf } from "../../../runtime/tooling/options.js";
import { markSource } from "../../../runtime/tooling/transform.js";
import { moduleAt } from "./module.js";
import { run } from "./run.js";

const HEAD = 'import { getLogger } from "loggrove"; const log = getLogger("shop");\n';

beforeEach(() => void delete globalThis[FILE_CALLS]);

async function listsAfter(code, more = {}) {
  run((await markSource(HEAD + code, moduleAt("/shop/src/cart.ts", {}, more))).code);
  return Object.values(globalThis[FILE_CALLS] ?? {}).map(readFileCalls);
}

test("in development a module lists its calls, and its next version replaces the list", async () => {
  const calls = ['log.info("sent %d", n)', `log.info(\`paid \${n}\`)`, 'log.log("warn", "low")', 'console.count("a")'];
  expect(await listsAfter(`export function all(n) {\n${calls.join("\n")}\n} // the end`)).toEqual([
    {
      file: "/src/cart.ts",
      calls: [
        { line: 3, column: 5, start: "sent " },
        { line: 4, column: 5, start: "paid " },
        { line: 5, column: 5, start: "low" },
        { line: 6, column: 9, start: "" },
      ],
    },
  ]);
  for (const [last, column] of [
    ["export default (n) => log.info(n)", 27],
    ["if (!log) console.log(log)", 19],
  ]) {
    expect(await listsAfter(last)).toEqual([{ file: "/src/cart.ts", calls: [{ line: 2, column, start: "" }] }]);
  }
});

test("a build lists none", async () => {
  expect(await listsAfter("export default () => log.info(1);", { plan: planOf({ sites: true }, false) })).toEqual([]);
});
