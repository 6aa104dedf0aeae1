import fc from "fast-check";
import { expect, test } from "vitest";
import { KeptCalls } from "../../../runtime/agent/rewind/kept-calls.js";

const LIMIT = { perLogger: 4, total: 9 };
const NAMES = ["a", "b", "c", "d", "e"];

test("a call is lost only at a limit, and is then the oldest of a logger that would have most", () => {
  const step = fc.record({ name: fc.constantFrom("a", "a", ...NAMES), takes: fc.integer({ min: 0, max: 9 }) });
  const property = fc.property(fc.array(step, { size: "+2" }), (steps) => {
    const kept = new KeptCalls(LIMIT);
    const lists = () => NAMES.map((name) => kept.under(name).flatMap((own) => own.list().map(({ serial }) => serial)));
    for (const [serial, { name, takes }] of steps.entries()) {
      if (!takes) for (const own of kept.under(name)) kept.take(own, (call) => call.serial % 2 === 0);
      const before = lists();
      const own = before[NAMES.indexOf(name)];
      const isFull = own.length === LIMIT.perLogger || before.flat().length === LIMIT.total;
      const most = Math.max(...before.map(({ length }) => length));
      const fullest = before.filter((list) => list.length + Number(list === own) >= most);
      const oldest = fullest.flatMap((list) => list.slice(0, 1));

      kept.add({ name, time: serial }, serial, { recorded: 0 });
      const after = lists().flat();
      const lost = before.flat().filter((other) => !after.includes(other));
      expect(after).toContain(serial);
      expect(lost).toEqual(isFull ? [expect.toBeOneOf(oldest)] : []);
      expect(kept.summarise()).toMatchObject({ count: after.length, since: Math.min(...after) });
    }
  });
  fc.assert(property, { seed: 14, numRuns: 30 });
});
