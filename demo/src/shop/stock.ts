import { getLogger } from "loggrove";
import { io } from "socket.io-client/debug";
import type { Product } from "./products.js";

const log = getLogger("shop.stock");

export const LOW_STOCK = 5;

export function watchStock(products: Product[], onChange: (product: Product) => void): void {
  for (const { name, sku, stock } of products) {
    if (stock && stock < LOW_STOCK) log.warn("%s is running low", name, { sku, stock });
  }
  const socket = io({ transports: ["websocket"] });
  socket.on("connect", () => log.info("live counts connected"));
  socket.on("disconnect", (reason) => log.warn("live counts disconnected: %s", reason));
  socket.on("stock", ({ sku, stock }: Pick<Product, "sku" | "stock">) => {
    const product = products.find((each) => each.sku === sku);
    if (!product || product.stock === stock) return;
    log.debug("%s changed", sku, { from: product.stock, to: stock });
    product.stock = stock;
    onChange(product);
  });
}
