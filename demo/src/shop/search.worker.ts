import "../logging.js";
import { getLogger } from "loggrove";
import { connectWorker } from "loggrove/worker";
import { PRODUCTS } from "./products.js";

connectWorker();

const log = getLogger("shop.search");

const index = new Map(PRODUCTS.map(({ sku, name, tags }) => [sku, [name, ...tags].join(" ").toLowerCase()]));
log.child("index").debug("built in a worker", index);

addEventListener("message", ({ data: query }: MessageEvent<string>) => {
  const words = query.toLowerCase().split(/\s+/);
  const skus = [...index].flatMap(([sku, text]) => (words.every((word) => text.includes(word)) ? sku : []));
  log.with({ query }).log(skus.length ? "info" : "warn", "%d matches", skus.length, skus);
  postMessage(skus);
});
