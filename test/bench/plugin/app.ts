// The page of the `sites` benchmark, which runs it with and without the plugin's transform.
import { configure, getLogger } from "loggrove";
import { nanosecondsEach } from "../workloads.js";

let delivered = 0;
configure({ loggers: { "": { level: "info", handlers: [{ emit: () => delivered++ }] } } });
const log = getLogger("about");

function disabledCalls(calls: number): void {
  for (let i = 0; i < calls; i++) log.debug("added", i);
}

function recordedCall(depth: number, id: number): void {
  if (depth > 1) recordedCall(depth - 1, id);
  else log.info("request finished", { id, user: { ok: true } });
}

let sent = 0;

/** Each gives the time of one call, in ns. */
globalThis.bench = {
  disabled(): number {
    const time = nanosecondsEach(disabledCalls);
    // The same loop again, switched on, shows that the engine did not optimise it away.
    log.setLevel("debug");
    disabledCalls(10_000);
    if (delivered !== 10_000) throw new Error(`${delivered} records were delivered.`);
    return time;
  },
  recorded(calls: number): number {
    const start = performance.now();
    for (const end = sent + calls; sent < end; sent++) recordedCall(12, sent);
    return ((performance.now() - start) * 1e6) / calls;
  },
};
