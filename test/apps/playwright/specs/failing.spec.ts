// These fail, and the test that runs Playwright reads their reports.

import { test as merged } from "./fixtures";

const test = merged.extend({
  shop: async ({ page }, use) => {
    await page.goto("/");
    await use({ add: () => page.getByRole("button").click() });
  },
});

test.describe(() => {
  test.describe.configure({ retries: 1 });

  test("an error on the first try", async ({ shop, page }, { retry }) => {
    if (!retry) await shop.add();
    await page.goto(`${process.env.OTHER}/?key=s3cret`);
  });
});

test("a page that hangs", async ({ page, logs }) => {
  await page.goto("/");
  page
    .evaluate(() => {
      log.debug("entering the loop");
      for (;;);
    })
    .catch(() => {});
  await logs.waitFor("entering the loop");
  throw new Error("it hangs");
});

test.fail("an error that is expected to fail the test", ({ shop }) => shop.add());

test.fail("a wait in vain", async ({ page, logs }) => {
  await page.goto("/");
  await logs.waitFor({ logger: "shop", message: /paid/ }, { timeout: 1 });
});

test.fail("errors of each kind, with logging off", async ({ page, logs }) => {
  await page.goto("/");
  await page.evaluate(() => {
    configure("off");
    log.error("expected");
    log.error("below the level");
    silence("shop", () => log.error("silenced"));
    console.error("on the\nconsole");
    setTimeout(() => reportError(new Error("thrown s3cret")));
    setTimeout(() => void Promise.reject(new Error("rejected")));
  });
  await logs.waitFor("expected");
  await test.expect.poll(() => logs.read({ logger: "uncaught" })).toHaveLength(2);
});

test.describe(() => {
  test.use({ loggrove: { failOnError: true } });
  test.fail("a wrong option", () => {});
});
