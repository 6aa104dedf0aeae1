import { getLogger } from "loggrove";
import type { Product } from "../shop/products.js";
import { LOW_STOCK } from "../shop/stock.js";
import { track } from "../vendor/analytics.js";
import { addToCart } from "./cart.js";
import { byId, element } from "./dom.js";
import { money } from "./money.js";
import { drawPlant } from "./plant.js";

const log = getLogger("ui.grid");

/** Shows the products and wires up the search. The function that it returns refreshes one product's stock. */
export function showGrid(products: Product[]): (product: Product) => void {
  const cards = new Map(products.map((product) => [product.sku, createCard(product)]));
  const show = (skus: string[]): void => {
    byId("grid").replaceChildren(...skus.flatMap((sku) => cards.get(sku) ?? []));
    byId("found").textContent = skus.length < products.length ? `${skus.length} of ${products.length} match` : "";
    log.debug("rendered %d cards", skus.length, byId("grid"));
  };
  show([...cards.keys()]);

  const worker = new Worker(new URL("../shop/search.worker.ts", import.meta.url), { type: "module", name: "search" });
  worker.addEventListener("message", ({ data }) => show(data));
  const search = byId<HTMLInputElement>("search");
  search.addEventListener("input", () => {
    worker.postMessage(search.value);
    track("search", { length: search.value.length });
  });

  return (product) => cards.get(product.sku)?.querySelector("p")?.replaceWith(describe(product));
}

function createCard(product: Product): HTMLElement {
  const { sku, name, price, stock } = product;
  const add = { ariaLabel: `Add ${name}`, disabled: !stock, onclick: () => addToCart(product, 1) };
  return element(
    "li",
    { className: "product", onpointerenter: () => track("hover", { sku }) },
    drawPlant(sku),
    element("h3", {}, name),
    describe(product),
    element("footer", {}, money(price), element("button", add, "Add")),
  );
}

function describe({ stock, tags }: Product): HTMLElement {
  if (stock < LOW_STOCK) return element("p", { className: "quiet alert" }, stock ? `Only ${stock} left` : "Sold out");
  return element("p", { className: "quiet" }, tags.join(" · "));
}
