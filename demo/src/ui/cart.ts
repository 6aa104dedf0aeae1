import { getLogger } from "loggrove";
import { applyCoupon, calculateTotals, cart, changeQuantity } from "../shop/cart.js";
import { checkOut } from "../shop/checkout.js";
import type { Product } from "../shop/products.js";
import { track } from "../vendor/analytics.js";
import { byId, element } from "./dom.js";
import { money } from "./money.js";
import { toast } from "./toast.js";

const log = getLogger("ui.cart");
const checkoutButton = byId<HTMLButtonElement>("checkout");
let paying = false;

export function showCart(): void {
  const coupon = byId<HTMLFormElement>("coupon");
  coupon.addEventListener("submit", (event) => {
    event.preventDefault();
    toast(applyCoupon(String(new FormData(coupon).get("code"))) ? "Coupon applied" : "That coupon is not valid");
    coupon.reset();
    render();
  });
  checkoutButton.addEventListener("click", async () => {
    track("begin_checkout", { lines: cart.size });
    paying = true;
    render();
    const order = await checkOut(byId<HTMLSelectElement>("card").value);
    toast(order ? `Order ${order} is on its way` : "The card was declined");
    paying = false;
    render();
  });
  render();
}

export function addToCart(product: Product, change: number): void {
  track("cart_change", { sku: product.sku, change });
  if (changeQuantity(product, change)) render();
  else toast(`Only ${product.stock} in stock`);
}

function render(): void {
  const lines = [...cart].map(([product, quantity]) => createLine(product, quantity));
  const { subtotal, discount, delivery, total } = calculateTotals();
  const row = (name: string, value: string) => [element("dt", {}, name), element("dd", {}, value)];
  const focused = document.activeElement?.ariaLabel;

  byId("lines").replaceChildren(...(cart.size ? lines : [element("li", { className: "quiet" }, "Nothing here yet")]));
  byId("totals").replaceChildren(
    ...row("Subtotal", money(subtotal)),
    ...(discount ? row("Coupon", money(-discount)) : []),
    ...row("Delivery", delivery ? money(delivery) : "Free"),
    ...row("Total", money(total)),
  );
  checkoutButton.disabled = paying || !cart.size;
  // The button that was pressed has just been replaced.
  [...byId("lines").querySelectorAll("button")].find((button) => button.ariaLabel === focused)?.focus();
  log.debug("rendered %d lines", lines.length);
}

function createLine(product: Product, quantity: number): HTMLElement {
  const step = (sign: string, word: string, change: number) =>
    element("button", { ariaLabel: `One ${word} ${product.name}`, onclick: () => addToCart(product, change) }, sign);
  return element(
    "li",
    {},
    element("span", {}, product.name),
    step("−", "less", -1),
    element("output", {}, String(quantity)),
    step("+", "more", 1),
  );
}
