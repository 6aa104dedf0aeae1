import { promisify } from "node:util";
import { expect, test } from "vitest";
import loader from "../../../runtime/tooling/loader.js";
import { planOf } from "../../../runtime/tooling/options.js";
import { transformPlugins } from "../../../runtime/tooling/vite-transform.js";

const CODE = "console.warn(1)";
const CART = "/shop/src/cart.js";

test.each([
  ["raw-loader", false],
  ["file-loader", false],
  ["url-loader", false],
  ["babel-loader", true],
])("a file that goes on to %s is marked: %s", async (name, isMarked) => {
  const load = promisify((done) => {
    const context = {
      resourcePath: CART,
      loaders: [{ path: `/shop/node_modules/${name}/dist/cjs.js` }],
      getOptions: () => ({ stage: "source", plan: planOf({}, true), root: "/shop" }),
      async: () => done,
    };
    loader.call(context, CODE);
  });
  expect((await load()) !== CODE).toBe(isMarked);
});

test.each([
  ["test", undefined, false],
  ["test", true, true],
  ["development", undefined, true],
])("in Vite's mode %s, `sites: %s` marks calls: %s", async (mode, sites, isMarked) => {
  const [source, compiled] = transformPlugins({ sites });
  compiled.configResolved({ mode, command: "serve", root: "/shop" });
  expect(!!(await source.transform.handler(CODE, CART))).toBe(isMarked);
});
