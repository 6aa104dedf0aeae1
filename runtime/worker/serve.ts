import { labelOf } from "../agent/frames.js";
import { Lease } from "../agent/lease.js";
import { applyIfLater } from "../agent/settings-keeper.js";
import { Tap } from "../agent/tap.js";
import { WORKER_CHANNEL, type WorkerMessage } from "../common/protocol.js";
import { hook } from "../core/current-hook.js";

type Ask = Extract<WorkerMessage, { kind: "ask" }>;

interface Served {
  tap: Tap;
  lease: Lease;
  asks: number;
}

/** A worker ends without a word, so it shows that it still has its kept calls by saying so this often. */
const ASKS_PER_SUMMARY = 8;
/** A task that logs for long sends as it goes, since it cannot be asked meanwhile. */
const SEND_AT = 1000;

/** Relays this worker's tree to each agent that asks, and to no one otherwise. Returns how to start answering. */
export function serveAgents(onAnswer: () => void): () => void {
  const channel = new BroadcastChannel(WORKER_CHANNEL);
  const post = (message: WorkerMessage): void => channel.postMessage(message);
  const served = new Map<string, Served>();
  let early: Ask[] | undefined = [];

  const send = (agent: string, inspect?: string): void => {
    for (const report of served.get(agent)?.tap.drain(inspect) ?? []) post({ kind: "report", agent, report });
  };
  const drop = (agent: string): void => {
    served.get(agent)?.tap.release();
    served.get(agent)?.lease.end();
    served.delete(agent);
  };
  const answer = ({ agent, settings, inspect }: Ask): void => {
    applyIfLater(hook, settings);
    if (!served.has(agent)) {
      // Records leave by the end of their task, because a worker can be ended at any moment.
      const onRecord = (): void => {
        if (tap.queue.length === 1) queueMicrotask(() => send(agent));
        else if (tap.queue.length >= SEND_AT) send(agent);
      };
      const tap: Tap = new Tap(hook, { kind: "worker", label: labelOf(globalThis) }, onRecord, { rewinds: true });
      served.set(agent, { tap, lease: new Lease(() => drop(agent)), asks: 0 });
    }
    const panel = served.get(agent) as Served;
    panel.lease.renew();
    if (++panel.asks % ASKS_PER_SUMMARY === 0) panel.tap.rewinder?.repeatSummary();
    send(agent, inspect);
    onAnswer();
  };

  channel.onmessage = ({ data }: MessageEvent<WorkerMessage | undefined>) => {
    if (data?.kind === "bye") drop(data.agent);
    if (data?.kind === "rewind")
      for (const request of data.requests) served.get(data.agent)?.tap.rewinder?.run(request);
    if (data?.kind !== "ask") return;
    // A dedicated worker that is older than the page belongs to another tab.
    if ("DedicatedWorkerGlobalScope" in globalThis && performance.timeOrigin < data.since) return;
    if (early) early.push(data);
    else answer(data);
  };
  post({ kind: "hello" });
  return () => {
    early?.forEach(answer);
    early = undefined;
  };
}
