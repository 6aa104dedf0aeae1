// What a call costs the page while the panel is open.
import { until } from "../../../scripts/browsers/remote.js";
import type { Browser } from "../../../scripts/browsers/types.js";
import { atMost, interleave, print } from "../report.js";
import { appOf, openStage, PATIENCE_MS, type Stage, timed } from "./stage.js";

const ROUNDS = 7;
const CALLS = 10_000;
const BURST = 30_000;

const openCalls = (browser: Browser) => openStage(browser, appOf("call-app"));

/** Races a workload against the least that could do its job. `calls` is how many each makes in a round. */
async function raceCalls(stage: Stage, call: string, floor: string, word: string, calls: number) {
  let made = 0;
  const times = await interleave(ROUNDS, [call, floor], async (code) => {
    const time = await stage.call(code);
    if (code === call) made += calls;
    // No call may go unheard, and the panel finishes before the next round.
    await stage.counted(made, word);
    return { time };
  });
  return [times[call].time, times[floor].time];
}

export const callRows = {
  async recorded(browser: Browser) {
    const stage = await openCalls(browser);
    const [call, floor] = await raceCalls(stage, `record(${CALLS})`, `recordByHand(${CALLS})`, "records", CALLS);
    print("A recorded call", call, "ns");
    print("Date.now, one stack frame and JSON.stringify", floor, "ns");
    atMost("The call over those", call / floor, 1.5, "×");
    await stage.close();
  },

  async muted(browser: Browser) {
    for (const by of ["logger", "message"]) {
      const stage = await openCalls(browser);
      await stage.call(`muteConsole("${by}")`);
      const [call, floor] = await raceCalls(stage, `print(${CALLS})`, `readFrames(${CALLS})`, "suppressed", CALLS);
      print(`A captured console call, muted by its ${by}`, call, "ns");
      print("Reading one stack frame", floor, "ns");
      atMost("The call over the frame", call / floor, 1.5, "×");
      await stage.close();
    }
  },

  async suppressed(browser: Browser) {
    const calls = 1_000_000;
    for (const [loggers, kept] of [
      [1, 1000],
      [100, 50_000],
    ]) {
      const stage = await openCalls(browser);
      const workloads = [`suppress(${calls}, ${loggers})`, `storeInRing(${calls}, ${kept})`] as const;
      const [call, ring] = await raceCalls(stage, ...workloads, "suppressed", calls);
      await stage.panel.waitFor(`.kept[title*="${kept.toLocaleString("en")} calls kept"]`);
      print(`A suppressed call, on ${loggers} in turn`, call, "ns");
      print(`Storing its time and arguments in a ring of ${kept}`, ring, "ns");
      atMost("The call over the ring", call / ring, 2, "×");
      await stage.close();
    }
  },

  async burst(browser: Browser) {
    const { panel, console } = await interleave(5, ["panel", "console"], async (name) => {
      const stage = await openCalls(browser);
      const isPrinted = async () => (await stage.devtools.consoleRows()).at(-1)?.text.includes(`id: ${BURST - 1},`);
      if (name === "console") await stage.devtools.showConsole();
      let blocked = 0;
      const listed = await timed(async () => {
        blocked = ((await stage.call(`${name === "panel" ? "record" : "print"}(${BURST})`)) * BURST) / 1e6;
        await (name === "panel" ? stage.listed(BURST - 1) : until("the Console", isPrinted, PATIENCE_MS));
      });
      if (name === "panel" && (await stage.count("records")) !== BURST) throw new Error("Records were lost.");
      const frames = name === "panel" ? ((await stage.call(`readFrames(${BURST})`)) * BURST) / 1e6 : 0;
      await stage.close();
      return { blocked, listed, frames };
    });
    for (const [figure, limit] of [
      ["blocked", 0.02],
      ["listed", 0.05],
    ] as const) {
      print(`${figure}: the panel`, panel[figure], "ms");
      print(`${figure}: the Console`, console[figure], "ms");
      atMost("The panel over the Console", panel[figure] / console[figure], limit, "×");
    }
    print("Only reading a stack frame for each", panel.frames, "ms");
  },
};
