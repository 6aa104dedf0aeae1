import type { VNode } from "preact";
import { formatCount, plural } from "../model/common/plural.js";
import { strippedIn } from "../model/page/stripped.js";
import { usePanel } from "./context.js";
import { ListStatus } from "./records/list-status.js";
import { KeptStatus } from "./rewind/kept.js";

/** Counts the three ways in which a call can fail to be on show, apart from those that the query hides. */
export function StatusBar(): VNode {
  const { panel } = usePanel();
  const { records, dropped } = panel.store.value;
  const view = panel.view.value;
  const isFile = !!panel.imported.value;
  const trees = [...panel.connection.origins.value.values()].map(({ tree }) => tree);
  const suppressed = trees.reduce((sum, { counts, root }) => sum + (counts.value && root.suppressed), 0);
  return (
    <div class="status-bar">
      <span>{plural(records.value, "record")}</span>
      {!isFile && (
        <span title="Calls that were muted or below their level, and so never recorded">
          {formatCount(suppressed)} suppressed
        </span>
      )}
      {!isFile && <StrippedStatus />}
      {!isFile && <KeptStatus />}
      {dropped.value > 0 && (
        <span class="strong" title="Records lost to a limit. The panel keeps the last 1,000,000.">
          {formatCount(dropped.value)} dropped
        </span>
      )}
      {view.pausedAt.value && <span class="strong">Paused, {formatCount(view.waiting)} waiting</span>}
      <ListStatus />
      <OriginPicker />
    </div>
  );
}

function StrippedStatus(): VNode | null {
  const stripped = strippedIn(usePanel().panel.connection.liveOrigins.value);
  if (!stripped) return null;
  return (
    <span class="stripped clip" title={stripped.sentence}>
      {stripped.levelName} stripped
    </span>
  );
}

function OriginPicker(): VNode {
  const { panel } = usePanel();
  const origin = panel.origin.value;
  const live = panel.connection.liveOrigins.value;
  if (live.length < 2 || panel.imported.value) return <span class="origin clip">{origin.name}</span>;
  return (
    <select
      class="origin"
      aria-label="Origin"
      title="The origin whose loggers and settings are on show"
      value={origin.name}
      onChange={({ currentTarget: { value } }) => {
        panel.pickedOrigin.value = live.find(({ name }) => name === value);
        panel.selectedLogger.value = undefined;
      }}
    >
      {live.map(({ name }) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}
