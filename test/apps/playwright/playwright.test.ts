import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { inChromium, writeFolder } from "../../support/index.js";
import { typeErrors } from "../../support/package.js";
import { messages } from "../../support/panel.js";
import { noticesOf } from "../../support/saved.js";
import { documentedFiles, runPlaywright, writeProject } from "./project.js";
import { serveSites } from "./site.js";

const LOADED = 'cart loaded {items: [], token: "[redacted]"} [lazy value not run]';
const RETRIED = "an error on the first try";

let sites: Record<string, string>;
let project: string;
let tests: Record<string, object>;
beforeAll(async () => {
  sites = await serveSites();
  project = await writeProject("module", "node_modules/@playwright/test", sites);
  tests = await runPlaywright(project);
});

const errorsOf = (title, all = tests) =>
  all[title].results.flatMap(({ errors }) => errors.map(({ message }) => message));
const logsOf = ({ attachments }) => attachments.filter(({ name }) => name.startsWith("loggrove"));
const textOf = (title, all = tests) => readFile(logsOf(all[title].results[0])[0].path, "utf8");
/** The tests that did not end as they say they should, with their errors. */
const surprises = (all) =>
  Object.keys(all).flatMap((title) => (all[title].status === "expected" ? [] : [[title, ...errorsOf(title, all)]]));

test("the docs' tests and those of the pages pass, and only the right ones have attachments", () => {
  expect(surprises(tests)).toEqual([
    ["a page that hangs", expect.stringContaining("it hangs")],
    [RETRIED, expect.stringMatching(/1 unexpected record:\n {2}error shop.cart price missing RangeError: no price/)],
  ]);
  const attached = Object.entries(tests).map(([title, { results }]) => [title, results.map((r) => logsOf(r).length)]);
  expect(attached).toHaveLength(25);
  expect(attached.filter(([, counts]) => counts.some(Boolean))).toEqual([
    ["a page that hangs", [2]],
    [RETRIED, [2, 0]],
    ["the first release", [2]],
    ["a flood", [2]],
    ["the cart loads", [2]],
  ]);
});

test("the text has each page's records, and says what it lacks", async () => {
  const lines = (await textOf(RETRIED)).replace(/^\S+Z /gm, "").split("\n");
  expect(lines).toEqual([
    "# 1 call muted by the rules, and left out.",
    `# Page 1 at ${sites.SHOP}/`,
    `debug shop.cart ${LOADED} [suppressed]`,
    "info  shop.cart added fern {quantity: 1} [suppressed]",
    expect.stringMatching(
      /^error shop.cart price missing RangeError: no price {stack: "at .*} \[at .*shop.js:\d+:\d+\)?\]$/,
    ),
    `# Page 1 at ${sites.OTHER}/`,
    expect.stringMatching(/^info {2}console.localhost.index plain page \[at http:\/\/localhost:\d+\/:1:\d+\]$/),
    "",
  ]);
  expect(await textOf("a page that hangs")).toMatch(/# A page did not answer.*entering the loop/s);
  expect(await textOf("the first release")).toMatch(/^# 1 call muted.*\n# The app's Loggrove is too old/);
  expect(await textOf("a flood")).toMatch(
    /^# 50,001 records dropped.*\n# 2 calls muted.*\n# The app was built with strip/,
  );
  // The preset has switched this on.
  expect(await textOf("the cart loads")).toMatch(/debug shop.cart cart loaded .* 1 \[at /);
});

test("a failure names each error once, and a wait in vain lists what came", () => {
  const [error, ...others] = errorsOf("errors of each kind, with logging off");
  expect([error.split("\n"), others]).toEqual([
    [
      "Error: Loggrove: the page logged 4 unexpected records:",
      "  error shop.cart below the level [suppressed]",
      expect.stringMatching(/^ {2}error console\S* on the\\nconsole/),
      expect.stringMatching(/^ {2}error uncaught.error Error: thrown \[redacted\]/),
      expect.stringMatching(/^ {2}error uncaught.rejection Error: rejected/),
      "To allow one, mute it in the rules, or expect it with logs.waitFor().",
    ],
    [],
  ]);
  expect(errorsOf("a wait in vain")[0]).toContain(
    `no record matched { logger: 'shop', message: /paid/ } within 1 ms.\nThe last 1 of 1 record:\n  debug shop.cart ${LOADED}`,
  );
  expect(errorsOf("a wrong option")[0]).toContain('"failOnError" is not an option of loggrove: rules, preset, failOn');
  expect(tests["a wait in vain"].results[0].errors[0].location.file).toMatch(/failing.spec.ts$/);
});

inChromium("the panel opens the log in the HTML report", async ({ browser, page }) => {
  const log = await readFile(logsOf(tests[RETRIED].results[0])[1].path, "utf8");
  const data = join(project, "playwright-report/data");
  const files = (await readdir(data)).map((name) => join(data, name));
  const texts = await Promise.all(files.map((file) => readFile(file, "utf8")));
  await page.goto(sites.OTHER);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(".empty h2");
  await panel.drop(".body", [files[texts.indexOf(log)]]);
  await messages(panel).toEqual([
    "1 call muted by the rules, and left out.",
    expect.stringMatching(/^cart loaded {items: .*token: "\[redacted\]"} \[lazy value not run\]/),
    expect.stringMatching(/^added fern/),
    expect.stringMatching(/^price missing RangeError: no price/),
    "plain page",
  ]);
  expect(await noticesOf(panel)).toMatch(/^Showing \w+\.jsonl/);
});

test("the oldest Playwright does the same in a CommonJS project", async () => {
  const cwd = await writeProject("commonjs", "test/apps/node_modules/playwright-test-1.50", { ...sites, IS_OLDEST: 1 });
  // These depend on the page's script alone, or take long.
  const all = await runPlaywright(cwd, ["--grep-invert=hangs|flood|first release|override|each kind"]);
  expect(Object.keys(all)).toHaveLength(20);
  expect(surprises(all)).toEqual([[RETRIED, expect.stringContaining("price missing")]]);
  expect(await textOf(RETRIED, all)).toContain(`${LOADED} [suppressed]`);
});

test("the docs' examples type-check with the packed types", async () => {
  const files = {
    ...(await documentedFiles()),
    "wrong.ts": `import { test } from "./fixtures";\n// @ts-expect-error\ntest.use({ loggrove: { attach: true } });`,
  };
  expect(await typeErrors(await writeFolder(), files, { module: "preserve", types: ["node"] })).toBe("");
});
