import { Agent } from "../runtime/agent/agent.js";
import { toJson } from "../runtime/common/json.js";
import type { Host } from "./host.js";

/** The panel's surroundings inside a page: it calls its agent directly, so no `eval` is needed. */
export function createEmbeddedHost(close: (() => void) | undefined): Host & { release(): void } {
  let agent: Agent | undefined;
  return {
    close,
    sleep: (delay) => new Promise((resolve) => setTimeout(resolve, delay)),
    async pull(_frameUrl, origin, request) {
      agent ??= new Agent(undefined, () => {
        agent = undefined;
      });
      return { origin: location.origin, reply: origin === location.origin ? agent.pull(toJson(request)) : "" };
    },
    release: () => agent?.release(),
  };
}
