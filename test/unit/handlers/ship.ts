import { lg } from "../core/fresh-tree.js";
import { startReceiver } from "./receiver.js";

/** Attaches an HTTP handler to the root, and starts a server for it that gives these answers. */
export async function ship(options, ...answers) {
  const server = await startReceiver(...answers);
  const { httpHandler } = await import("../../../runtime/handlers/http/index.js");
  const handler = httpHandler({ url: server.url, retryDelay: 1, interval: 60_000, ...options });
  lg.getLogger().addHandler(handler);
  return { server, handler, warn: (...messages) => messages.map((message) => lg.getLogger().warn(message)) };
}
