import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { RecordView } from "../../../devtools-panel/model/records/record-view.js";
import { lg, loadTree } from "../core/fresh-tree.js";
import { watch } from "./watch.js";

afterEach(() => void vi.useRealTimers());

test("a list that rewound calls arrive in has the repeats and folds of one that is made afresh", async () => {
  vi.useFakeTimers({ now: 0, toFake: ["Date"] });
  for (const method of ["group", "groupCollapsed", "groupEnd"]) vi.spyOn(console, method).mockImplementation(() => {});
  const name = fc.constantFrom("a", "b", "hidden");
  const step = fc.oneof(
    { weight: 6, arbitrary: fc.record({ name, level: fc.constantFrom("debug", "warn") }) },
    { weight: 2, arbitrary: fc.record({ method: fc.constantFrom("group", "groupCollapsed", "groupEnd") }) },
    fc.record({ tick: fc.constant(1) }),
    fc.record({ show: fc.oneof(name, fc.constant("console")) }),
    fc.record({ isPaused: fc.boolean() }),
  );
  const passes = (row) => row.logger.name !== "hidden";
  const shownBy = async (view) => {
    do await new Promise(setImmediate);
    while (view.isScheduled);
    const { rows, counts, folded } = view.matches;
    return [rows.map(({ id }) => id), counts, folded.map(({ id }) => id), view.hidden];
  };
  const property = fc.asyncProperty(fc.array(step, { maxLength: 50, size: "max" }), async (steps) => {
    await loadTree();
    const undo = (await import("../../../runtime/adapters/index.js")).captureConsole();
    const { pull, save, rewind, origin, store } = watch();
    save({ loggers: { console: { muted: true } } });
    const view = new RecordView(store);
    view.setTest(passes);
    await shownBy(view);
    for (const { name, level, method, tick, show, isPaused } of steps) {
      if (name) lg.getLogger(name)[level]("the same");
      if (method) console[method]("order");
      if (tick) vi.setSystemTime(Date.now() + tick);
      if (show) rewind.showLogger(origin, show);
      if (isPaused !== undefined) view.setPaused(isPaused);
      pull();
    }
    undo();
    const fresh = new RecordView(store);
    fresh.pausedAt.value = view.pausedAt.value;
    fresh.setTest(passes);
    expect(await shownBy(view)).toEqual(await shownBy(fresh));
  });
  await fc.assert(property, { seed: 14, numRuns: 100 });
});
