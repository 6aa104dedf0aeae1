import type { Server as HttpServer } from "node:http";
import { Server } from "socket.io";
import { PRODUCTS } from "./src/shop/products.js";

/** Pushes stock counts to the shop over Socket.IO. The function that it returns also closes the server. */
export function serveStockFeed(server: HttpServer): () => Promise<void> {
  // Vite's own WebSocket shares the server.
  const io = new Server(server, { destroyUpgrade: false, serveClient: false });
  const timer = setInterval(() => {
    const product = PRODUCTS[Math.floor(Math.random() * PRODUCTS.length)];
    if (product?.stock) io.emit("stock", { sku: product.sku, stock: product.stock + Math.floor(Math.random() * 3) });
  }, 6000);
  return () => {
    clearInterval(timer);
    return io.close();
  };
}
