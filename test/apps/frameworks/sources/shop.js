// The part of the shop that is the same in every framework. Each app calls it from its own effects and views.
import { flush, getLogger, setUpLogging } from "#logging";

/** An effect that feeds itself stops here, so that the test shows a count and does not hang. */
const MAX_RUNS = 20;

export const log = getLogger("shop.cart");
const viewLog = getLogger("shop.view");
const adsLog = getLogger("vendor.ads");

const runs = {};
let requests = Promise.resolve();

/** Counts a run of an effect or a view, and says whether it should go on. */
export function countRun(name) {
  runs[name] = (runs[name] ?? 0) + 1;
  return runs[name] <= MAX_RUNS;
}

/** One at a time: a framework may render once for two answers that happen to come together. */
function requestItem(add) {
  requests = requests
    .then(() => fetch("/api/item"))
    .then((response) => response.text())
    .then(add);
}

export const newCart = () => ({ items: ["fern"], visit: 0, token: "s3cret" });

/** An effect that logs the items, awaits a request, then adds to them. */
export function load(items, add) {
  if (!countRun("load")) return;
  log.info("loading", items);
  requestItem(add);
}

/** An effect that logs the cart, then writes to it at once. */
export function visit(cart, setVisit) {
  if (!countRun("visit")) return;
  log.info("visiting", cart);
  setVisit(runs.visit);
}

/** An effect that logs state which others change later. `coupon` is a ref or a signal. */
export function watch(cart, coupon) {
  countRun("watch");
  log.with({ cart }).info("in a field");
  log.info("nested", { orders: [{ cart }] });
  log.info("coupon", coupon);
}

/** An effect that reads the state after it has logged it, and so must run again on each change. */
export function total(cart, countItems) {
  countRun("total");
  log.info("totalling", cart);
  document.title = `${countItems()} items`;
}

export function render(cart, text) {
  countRun("render");
  viewLog.debug("rendering", cart);
  return text;
}

export function buy(add) {
  log.info("buying");
  adsLog.info("ad shown");
  requestItem(add);
}

/** Shows a button that mounts the app, so that a test can open DevTools first. */
export function start(mount, untrack) {
  setUpLogging(untrack);
  viewLog.debug("starting");
  adsLog.warn("no ad slot");
  log.info("ready", performance.timeOrigin);
  document.querySelector("#open").onclick = () => mount(document.querySelector("#app"));
}

/** Gives the counts once no request, record or effect is left to come. */
window.settle = async () => {
  for (let before; before !== JSON.stringify(runs); ) {
    before = JSON.stringify(runs);
    await requests;
    await flush();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    if (Object.values(runs).some((count) => count > MAX_RUNS * 5)) break;
  }
  return runs;
};
