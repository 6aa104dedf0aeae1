import { expect, test } from "vitest";
import { mayExportLoggrove, moduleName, pathOfId } from "../../../runtime/tooling/packages.js";

const manifests = {
  "/repo": { name: "monorepo" },
  "/repo/apps/shop": { name: "shop" },
  "/repo/apps/shop/src/esm": {},
  "/repo/packages/ui": { name: "@acme/ui" },
  "/repo/node_modules/@acme/logging": { name: "@acme/logging", peerDependencies: { loggrove: "*" } },
  "/repo/node_modules/other": { name: "other" },
  "/nameless": {},
  "C:/My Repo/shop": { name: "shop" },
  "//server/share/shop": { name: "shop" },
};
const read = (folder) => manifests[folder];

test.each([
  ["/repo/apps/shop/src/cart/store.ts", "shop.cart.store"],
  ["/repo/apps/shop/src/cart/index.tsx", "shop.cart"],
  ["/repo/apps/shop/src/index.ts", "shop"],
  ["/repo/apps/shop/src/reindex.ts", "shop.reindex"],
  ["/repo/apps/shop/src/esm/a.js", "shop.esm.a"],
  ["/repo/apps/shop/src/Cart.vue?vue&type=script&lang.ts", "shop.Cart"],
  ["/repo/packages/ui/lib/button.mjs", "acme.ui.button"],
  ["/repo/scripts/seed.ts", "monorepo.scripts.seed"],
  ["/nameless/src/cart.ts", "cart"],
  ["/nameless/index.ts", "index"],
  ["/home/me/no-package/src/cart/store.ts", "cart.store"],
  ["C:\\My Repo\\shop\\src\\cart\\store.ts", "shop.cart.store"],
  ["C:/My Repo/shop/src/cart/store.ts?t=1", "shop.cart.store"],
  ["\\\\?\\C:\\My Repo\\shop\\src\\cart.ts", "shop.cart"],
  ["\\\\server\\share\\shop\\src\\cart.ts", "shop.cart"],
])("%s is named %s", (id, name) => {
  expect(moduleName(pathOfId(id), read)).toBe(name);
});

test.each([
  ["./log.js", "/repo/apps/shop/src/a.ts", true],
  ["@/log", "/repo/apps/shop/src/a.ts", true],
  ["@acme/logging/browser", "/repo/apps/shop/src/a.ts", true],
  ["other", "/repo/apps/shop/src/a.ts", false],
  ["./log.js", "/repo/node_modules/other/a.js", false],
  ["./log.js", "/repo/node_modules/@acme/logging/a.js", true],
])("whether %s, imported by %s, may export Loggrove's getLogger: %s", (source, importer, expected) => {
  expect(mayExportLoggrove(source, importer, read)).toBe(expected);
});
