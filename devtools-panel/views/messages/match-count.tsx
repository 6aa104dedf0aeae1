import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import { inNextTask } from "../../model/common/next-task.js";
import { plural } from "../../model/common/plural.js";
import type { Origin } from "../../model/origin/origin.js";
import { messageRuleTest } from "../../model/query/shape-test.js";
import { isRequest } from "../../model/records/request-row.js";
import { usePanel } from "../context.js";

const SLICE_MS = 8;
const ROWS_PER_CLOCK_CHECK = 100;

/** Says how many of the origin's records the rule matches. It counts in slices, so that typing never waits for it. */
export function MatchCount({ origin, rule }: { origin: Origin; rule: MessageRule }): VNode {
  const { panel } = usePanel();
  const [count, setCount] = useState<number | undefined>(undefined);
  useLayoutEffect(() => {
    const waiting = panel.store.peek().rows.slice();
    const matches = messageRuleTest(rule, origin.levels);
    let found = 0;
    let isWanted = true;
    const work = (): void => {
      if (!isWanted) return;
      const deadline = performance.now() + SLICE_MS;
      while (waiting.length && performance.now() < deadline) {
        for (const row of waiting.splice(-ROWS_PER_CLOCK_CHECK)) {
          if (!row.marker && row.logger.originName === origin.name && !isRequest(row) && matches(row)) found++;
        }
      }
      setCount(waiting.length ? undefined : found);
      if (waiting.length) inNextTask(work);
    };
    work();
    return () => {
      isWanted = false;
    };
  }, [panel, origin, rule.logger, rule.text, rule.level]);
  return <>{count === undefined ? "Counting records…" : `Matches ${plural(count, "record")}.`}</>;
}
