import { expect, test } from "vitest";
import { consoleName } from "../../../runtime/adapters/console/logger-name.js";

const VITE = "http://localhost:5173";

test.each([
  [`${VITE}/node_modules/.vite/deps/react-dom_client.js?v=1a2b`, "react-dom"],
  [`${VITE}/node_modules/.vite/deps/@tanstack_react-query.js?v=1`, "@tanstack/react-query"],
  [`${VITE}/node_modules/.vite/deps/react-markdown.js`, "react-markdown"],
  [`${VITE}/node_modules/.vite/deps/react-dom-B_x3-bcd.js`, "react-dom"],
  [`${VITE}/node_modules/.vite/deps/chart__js_auto.js`, "chart.js"],
  [`${VITE}/node_modules/.vite/deps/outer_n_string___decoder.js`, "string_decoder"],
  [`${VITE}/node_modules/.pnpm/a@1.0.0/node_modules/@b/c/dist/index.js`, "@b/c"],
  [`${VITE}/@vite/client`, "vite"],
  [`${VITE}/src/cart/store.ts?t=17`, "src.cart.store"],
  [`${VITE}/App.vue`, "App"],
  [`${VITE}/@fs/C:/repo/packages/ui/src/button.tsx`, "ui.src.button"],
  ["webpack://shop/./src/cart.js?", "src.cart"],
  ["webpack://@acme/shop/./src/cart.js?", "src.cart"],
  ["webpack://shop/../../node_modules/vue/dist/vue.js?", "vue"],
  ["webpack-internal:///(app-pages-browser)/./app/page.tsx", "app.page"],
])("%s tells the name, tag or not", (url, name) => {
  for (const frame of [`    at run (${url}:3:9)`, `    at ${url}:3:9`, `run@${url}:3:9`]) {
    expect(consoleName(frame, "[tag] text")).toBe(name);
  }
});

test.each([
  ["[Auth] in", "Auth"],
  ["%c[api:users]%c in", "api.users"],
  ["[Fast Refresh] done", "Fast Refresh"],
  ["[12:00:01] tick", "shop_example.main"],
  ["[request 48213] done", "shop_example.main"],
  ["[object Object]", "shop_example.main"],
  ["[*] pattern", "shop_example.main"],
  ["not [first]", "shop_example.main"],
  [["[list]"], "shop_example.main"],
])("in a bundle, %j is named %s", (message, name) => {
  expect(consoleName("at https://shop.example/main.js:1:2", message)).toBe(name);
});

test.each([
  ["https://cdn.example:8443/v2/widget.min.js?key=1", "cdn_example.widget"],
  ["https://a.example/assets/index-B_x3abcd.js", "a_example.index"],
  ["https://a.example/main.0123456789abcdef.chunk.js", "a_example.main"],
  ["https://a.example/cookie-settings.js", "a_example.cookie-settings"],
  ["https://a.example/", "a_example.index"],
  [`${VITE}/node_modules/.vite/deps/chunk-ABCD2345.js?v=1`, "localhost.chunk"],
  [`${VITE}/node_modules/.vite/deps/dist-Bx3abcdE.js?v=1`, "localhost.dist"],
  ["blob:https://a.example/0b6c", "anonymous"],
  ["<anonymous>", "anonymous"],
])("without a tag, %s is named %s", (url, name) => {
  expect(consoleName(`    at ${url}:1:2`, "text")).toBe(name);
});
