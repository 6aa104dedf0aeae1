// Runs in the page, bundled with one library, so that no call site ever sees another.
import { median } from "./report.js";
import { ring } from "./ring.js";

/** What each file in `libraries/` exports. */
interface Library<Logger> {
  make(name: string): Logger;
  /** Takes the whole name. Only libraries that keep their loggers have it. */
  find?(name: string): Logger;
  /** Calls are at `debug`, so only that level lets them through. */
  setLevel(level: "debug" | "info" | "warn", loggers: Logger[]): void;
  call(logger: Logger, message: string, value: unknown): void;
  /** Loggrove alone has it. */
  muteMessages?(shapes: string[]): void;
}

const NOISE = [
  "Loading fragment * of level",
  "[Vue warn]: Missing prop",
  "* : DEBUG : drawn",
  "added to cart *",
  "add*",
];

const SAMPLE_MS = 10;
const SAMPLES = 7;

function timed(run: () => void): number {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** Lengthens the loop until it can be timed, which also warms it up. */
export function nanosecondsEach(loop: (calls: number) => void): number {
  let calls = 1000;
  const sample = () => timed(() => loop(calls));
  while (Math.min(sample(), sample()) < SAMPLE_MS) calls *= 2;
  return (median(Array.from({ length: SAMPLES }, sample)) / calls) * 1e6;
}

export function workloads<Logger>({ make, find, setLevel, call, muteMessages }: Library<Logger>) {
  let loggers: Logger[];
  let lastLoop: (calls: number) => void;

  function makeAll(count: number): void {
    loggers = Array.from({ length: count }, (_, i) => make(`group${i % 100}.part${i}`));
    lastLoop = inTurn;
  }

  function inTurn(calls: number): void {
    const all = loggers;
    for (let i = 0; i < calls; i += all.length) for (let j = 0; j < all.length; j++) call(all[j], "added", i + j);
  }

  function expectDelivered(count: number): void {
    if (ring.delivered !== count) throw new Error(`${ring.delivered} records were delivered, not ${count}.`);
  }

  function timeDisabled(loop: (calls: number) => void): number {
    lastLoop = loop;
    setLevel("warn", loggers);
    const time = nanosecondsEach(loop);
    expectDelivered(0);
    return time;
  }

  return {
    disabled() {
      makeAll(1);
      const [logger] = loggers;
      return timeDisabled((calls) => {
        for (let i = 0; i < calls; i++) call(logger, "added", i);
      });
    },

    disabledInTurn(count: number) {
      makeAll(count);
      return timeDisabled(inTurn);
    },

    enabled() {
      makeAll(1);
      const [logger] = loggers;
      setLevel("debug", loggers);
      lastLoop = (calls) => {
        for (let i = 0; i < calls; i++) call(logger, "added", { id: i });
      };
      return nanosecondsEach(lastLoop);
    },

    /** No rule matches, so every call is delivered. Some begin as the message does, and some with a wildcard. */
    enabledUnderRules(count: number, isFormatted: boolean) {
      muteMessages(Array.from({ length: count }, (_, i) => `${NOISE[i % NOISE.length]} step ${i} took *`));
      makeAll(1);
      const [logger] = loggers;
      setLevel("debug", loggers);
      lastLoop = (calls) => {
        if (isFormatted) for (let i = 0; i < calls; i++) call(logger, "added %d", i);
        else for (let i = 0; i < calls; i++) call(logger, "added", { id: i });
      };
      return nanosecondsEach(lastLoop);
    },

    create: (count: number) => timed(() => makeAll(count)),

    /** As a component does on each render. */
    find() {
      makeAll(100);
      const found = new Array(1);
      const time = nanosecondsEach((calls) => {
        for (let i = 0; i < calls; i++) found[0] = find("app.group7.part7");
      });
      if (found[0] !== loggers[7]) throw new Error("Another logger was found.");
      return time;
    },

    relevel(count: number) {
      makeAll(count);
      const change = (level) => {
        setLevel(level, loggers);
        inTurn(count);
      };
      const time = median(["warn", "info", "warn", "info", "warn"].map((level) => timed(() => change(level))));
      expectDelivered(0);
      return time;
    },

    again: (calls: number) => lastLoop(calls),

    prove() {
      setLevel("debug", loggers);
      ring.delivered = 0;
      lastLoop(10_000);
      expectDelivered(10_000);
    },
  };
}
