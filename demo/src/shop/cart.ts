import { getLogger, lazy } from "loggrove";
import type { Product } from "./products.js";

const log = getLogger("shop.cart");
const pricingLog = log.child("pricing");
const couponLog = log.child("coupons");

const COUPONS = new Map([["SPRING", 0.15]]);
const FREE_DELIVERY_FROM = 6000;

export const cart = new Map<Product, number>();
let discountRate = 0;

export type Totals = Record<"subtotal" | "discount" | "delivery" | "total", number>;

export function restoreCart(products: Product[]): void {
  for (const product of products.slice(0, 2)) cart.set(product, 1);
  log.info("restored from the last visit", quantities());
}

/** Gives false if there is not enough stock. */
export function changeQuantity(product: Product, change: number): boolean {
  const quantity = (cart.get(product) ?? 0) + change;
  const itemLog = log.with({ sku: product.sku });
  if (change > 0 && quantity > product.stock) {
    itemLog.warn("not enough stock", { wanted: quantity, stock: product.stock });
    return false;
  }
  if (quantity) cart.set(product, quantity);
  else cart.delete(product);
  itemLog.info(change > 0 ? "added %s" : "removed %s", product.name, { quantity });
  log.debug("contents", lazy(quantities));
  return true;
}

export function applyCoupon(code: string): boolean {
  const rate = COUPONS.get(code.trim().toUpperCase());
  if (rate) couponLog.info("applied %s", code, { rate });
  else couponLog.warn("unknown coupon %s", code, { known: COUPONS });
  discountRate = rate ?? discountRate;
  return !!rate;
}

export function calculateTotals(): Totals {
  let subtotal = 0;
  for (const [{ sku, price }, quantity] of cart) {
    pricingLog.trace("line", { sku, price, quantity });
    subtotal += price * quantity;
  }
  const discount = Math.round(subtotal * discountRate);
  const delivery = subtotal && subtotal < FREE_DELIVERY_FROM ? 500 : 0;
  const totals = { subtotal, discount, delivery, total: subtotal - discount + delivery };
  pricingLog.debug("recalculated", totals);
  return totals;
}

export function quantities(): Map<string, number> {
  return new Map([...cart].map(([{ sku }, quantity]) => [sku, quantity]));
}
