import { expect, test } from "vitest";
import { consoleName } from "../../../runtime/adapters/console/logger-name.js";
import { scriptName } from "../../../runtime/adapters/console/script-name.js";

const VITE = "http://localhost:5173";

function nameOf(frame, ...args) {
  const { base, tags } = consoleName(scriptName(frame), args);
  return [base, ...tags].join(".");
}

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
  [`${VITE}/admin/@fs/home/ann/repo/ui/src/button.tsx`, "ui.src.button"],
  ["file:///home/ann/work/shop/src/cart/store.ts", "shop.src.cart.store"],
  ["/home/ann/work/shop/server.ts", "shop.server"],
  ["webpack://shop/./src/cart.js?", "src.cart"],
  ["webpack://@acme/shop/./src/cart.js?", "src.cart"],
  ["webpack://shop/../../node_modules/vue/dist/vue.js?", "vue"],
  ["webpack-internal:///(app-pages-browser)/./app/page.tsx", "app.page"],
])("%s tells the name, and a tag goes below it", (url, name) => {
  for (const frame of [`    at run (${url}:3:9)`, `    at ${url}:3:9`, `run@${url}:3:9`]) {
    expect([nameOf(frame, "text"), nameOf(frame, "[tag] text")]).toEqual([name, `${name}.tag`]);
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
  expect(nameOf("at https://shop.example/main.js:1:2", message)).toBe(name);
});

test.each([
  ["https://cdn.example:8443/v2/widget.min.js?key=1", "cdn_example.widget"],
  ["https://a.example/assets/index-B_x3abcd.js", "a_example.index"],
  ["https://a.example/main.0123456789abcdef.chunk.js", "a_example.main"],
  ["https://a.example/cookie-settings.js", "a_example.cookie-settings"],
  ["https://a.example/", "a_example.index"],
  [`${VITE}/node_modules/.vite/deps/chunk-ABCD2345.js?v=1`, "localhost.chunk"],
  [`${VITE}/node_modules/.vite/deps/dist-Bx3abcdE.js?v=1`, "localhost.dist"],
  [`${VITE}/node_modules/.vite/deps/chunk-AGHRB4JF-Bx3abcdE.js?v=1`, "localhost.chunk"],
  ["https://a.example/assets/flowDiagram-PVAE7QVJ-Bx3abcdE.js", "a_example.flowDiagram"],
  ["https://a.example/_next/static/chunks/4bd1b696-f785427dddbba9fb.js", "a_example.chunk"],
  ["https://a.example/_next/static/chunks/0a1b2c3d4e5f6a7b.js", "a_example.chunk"],
  ["http://localhost:3000/_next/static/chunks/home_ann_shop_0j-p5467s7zrt._.js?id=app", "localhost.chunk"],
  ["about://React/Server/file:///ann/.next/dev/server/chunks/%5Broot-of-the-server%5D__0uw03bof_evr3._.js?0", "server"],
  ["about://React/Cache/webpack-internal:///(rsc)/./app/cart/page.js?5", "server"],
  ["https://a.example/_nuxt/BxK3a_dQ.js", "a_example.chunk"],
  ["https://a.example/assets/MyWidget.js", "a_example.MyWidget"],
  ["blob:https://a.example/0b6c", "anonymous"],
  ["webpack://shop/data:text/javascript;base64,YQ==", "anonymous"],
  ["<anonymous>", "anonymous"],
])("without a tag, %s is named %s", (url, name) => {
  expect(nameOf(`    at ${url}:1:2`, "text")).toBe(name);
});

const HLS = `${VITE}/node_modules/.vite/deps/hls__js.js?v=1`;
const BUNDLE = "https://shop.example/main.js";

test.each([
  [HLS, ["[log] >", "[stream-controller]:", "Loading"], "hls.js.stream-controller"],
  [HLS, ["[warn] >", "[transmuxer.ts]: Flushed"], "hls.js.transmuxer"],
  [HLS, ["[log] >", "[mp4-remuxer]:", "reset"], "hls.js.mp4-remuxer"],
  [HLS, ["[log] >", "stopLoad"], "hls.js"],
  [HLS, ["[hls.js] ready"], "hls.js"],
  [`${VITE}/node_modules/.vite/deps/vue.js`, ["[Vue warn]: Missing required prop"], "vue"],
  [`${VITE}/node_modules/.vite/deps/vue-router.js`, ["[Vue Router warn]: No match"], "vue-router"],
  [`${VITE}/@vite/client`, ["[vite] connected."], "vite"],
  [BUNDLE, ["[Vue warn]: Missing required prop"], "Vue warn"],
  [BUNDLE, ["[log] >", "[stream-controller]:", "Loading"], "shop_example.main.stream-controller"],
  [BUNDLE, ["[ERROR] failed"], "shop_example.main"],
  [BUNDLE, ["[12:00:01] [INFO] [auth] in"], "shop_example.main.auth"],
  [BUNDLE, ["[auth] [debug] [token] renewed"], "auth.token"],
  [BUNDLE, ["%c[auth]%c", "color: red", "", "[token] renewed"], "auth.token"],
  [BUNDLE, ["\x1b[36m[auth]\x1b[0m in"], "shop_example.main.auth"],
  [BUNDLE, ["[a][b][c][d][e] deep"], "a.b.c"],
  [BUNDLE, ["[auth] [x7Kq2p] in"], "auth"],
  [BUNDLE, ["[auth] roles", "[admin]"], "auth"],
  [BUNDLE, ["[auth]", "[true]"], "auth"],
  [BUNDLE, ["[auth]", {}, "[token]"], "auth"],
])("from %s, %j is named %s", (url, args, name) => {
  expect(nameOf(`    at ${url}:1:2`, ...args)).toBe(name);
});
