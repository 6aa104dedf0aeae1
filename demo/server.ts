import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { createServer as createVite } from "vite";
import { serveStockFeed } from "./stock-feed.js";

export interface Demo {
  /** Such as `http://127.0.0.1:5183`. */
  origin: string;
  close(): Promise<void>;
}

/**
 * Serves the demo shop on loopback, against the package as built in `dist/`.
 * It takes a free port if none is given, or if that one is in use.
 *
 * @example
 * const demo = await startDemo();
 * await page.goto(demo.origin);
 */
export async function startDemo(port = 0): Promise<Demo> {
  const server = createServer();
  const vite = await createVite({
    configFile: false,
    root: fileURLToPath(new URL(".", import.meta.url)),
    cacheDir: fileURLToPath(new URL("../.cache/vite", import.meta.url)),
    logLevel: "warn",
    server: {
      middlewareMode: true,
      hmr: { server },
      forwardConsole: false,
      // Here the package is outside node_modules, and must be ignore-listed for the Console to show the shop's lines.
      sourcemapIgnoreList: (source) => !/[\\/]demo[\\/]src[\\/]/.test(source),
    },
  });
  server.on("request", vite.middlewares);
  const stopFeed = serveStockFeed(server);
  await listen(server, port).catch(() => listen(server, 0));

  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      await vite.close();
      server.closeAllConnections();
      await stopFeed();
    },
  };
}

function listen(server: Server, port: number): Promise<unknown> {
  return once(server.listen(port, "127.0.0.1"), "listening");
}
