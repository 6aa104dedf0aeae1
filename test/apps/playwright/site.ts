import { readFile } from "node:fs/promises";
import { serve } from "../../support/index.js";

const html = (body) => `<!doctype html><meta charset="utf-8">${body}`;
const script = (name) => `<script type="module" src="/${name}.js"></script>`;

/** `heard` lists what reached the app's handler, and `ran` the lazy values that ran. */
const SHOP = `
  import * as loggrove from "loggrove";
  import * as adapters from "loggrove/adapters";
  const log = loggrove.getLogger("shop.cart"), heard = [], ran = [];
  Object.assign(window, loggrove, adapters, { log, heard, ran });
  if (window === top) window.storedAtStart = { ...localStorage, ...sessionStorage };
  loggrove.configure("warn");
  loggrove.redact({ keys: ["token"], patterns: [/s3cret/] });
  loggrove.getLogger().addHandler({ name: "spy", emit: (record) => heard.push(record.message) });
  const cart = { items: [], token: "abc" };
  log.debug("cart loaded", cart, loggrove.lazy(() => ran.push("total")));
  cart.items.push("later");
  loggrove.getLogger("vendor.ads").error("no slot");
  document.querySelector("button").addEventListener("click", () => {
    log.with({ quantity: 1 }).info("added %s", "fern");
    if (document.cookie.includes("plan=trial")) log.error("price missing", new RangeError("no price"));
  });`;

const STRICT = { "content-security-policy": "default-src 'self'; frame-src *; require-trusted-types-for 'script'" };

/** The shop, under a strict policy, and pages on another origin that have no Loggrove or an old one. */
export async function serveSites() {
  const shop = await serve(
    { "/index.html": html(`<button>Add fern</button>${script("shop")}`), "/shop.ts": SHOP },
    { headers: STRICT },
  );
  const other = await serve({
    "/index.html": html(`<script>console.log("plain %s", "page");</script>`),
    "/closing.html": html(`<script>console.warn("closing at once"); close();</script>`),
    "/old.html": html(`<script src="/runtime.js"></script><script>window.log = loggrove.getLogger("shop");</script>`),
    "/runtime.js": await readFile("test/fixtures/format-1/runtime.js", "utf8"),
    "/throws.js": `throw new TypeError("from another origin");`,
    "/worker.js": `console.warn("from a worker"); Promise.reject(new Error("in a worker"));`,
  });
  return { SHOP: shop.origin, OTHER: other.origin.replace("127.0.0.1", "localhost") };
}
