const { flush, getLogger } = require("loggrove");
const { httpHandler } = require("loggrove/http");
const { mountPanel } = require("loggrove/panel");

require("./set-up.js")();

test("records reach a server through Node's own fetch", async () => {
  const fetch = jest.spyOn(globalThis, "fetch");
  const headers = new Headers({ "X-App": "shop" });
  const http = httpHandler({ url: new URL(require("./package.json").logServer), headers });
  getLogger().addHandler(http);
  getLogger("shop").info("café");
  await flush();
  expect(JSON.parse(fetch.mock.calls[0][1].body).message).toBe("café");
  expect((await fetch.mock.results[0].value).status).toBe(200);
  expect(http.dropped).toBe(0);
});

test("the panel says that it needs a page", () => {
  expect(mountPanel).toThrow("needs a page");
});
