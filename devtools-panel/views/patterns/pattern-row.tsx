// biome-ignore-all lint/a11y/useSemanticElements: a table cannot be virtualised this way
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus

import { EyeOff, Funnel, Volume2, VolumeX } from "lucide-preact";
import type { VNode } from "preact";
import { nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { displayName, hueOf } from "../../../runtime/common/rules/names.js";
import { dependOn } from "../../model/common/depend-on.js";
import { formatCount, plural } from "../../model/common/plural.js";
import type { Origin } from "../../model/origin/origin.js";
import { isRequest } from "../../model/records/request-row.js";
import { LANES } from "../../model/records/volume.js";
import type { Pattern } from "../../model/shapes/tallies.js";
import { prefixOf } from "../../model/shapes/words.js";
import { muteOfPattern, type PatternMute } from "../../model/tree/pattern-mute.js";
import { suppressedByMessageRule } from "../../model/tree/suppressed.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { ShapeText } from "../messages/shape-text.js";
import { hidePattern, termOf, toggleAlone, togglePatternMute } from "./actions.js";

const MAX_LABEL = 100;
const GRAPH_HEIGHT = 12;

interface Props {
  id: string;
  index: number;
  pattern: Pattern;
  isActive: boolean;
  onActivate(): void;
}

export function PatternRow({ id, index, pattern, isActive, onActivate }: Props): VNode {
  const context = usePanel();
  const { panel } = context;
  const { logger, shape, level, count } = pattern;
  const origin = panel.originOf(logger);
  const canMute = !panel.imported.value && !isRequest(pattern);
  const mute = canMute ? muteOfPattern(origin, pattern) : undefined;
  const term = termOf(pattern);
  const name = displayName(logger.name);
  const levelName = nameOfLevel(origin.layersOf(logger.name).levels, level);
  const like = shape.trim() ? `messages like ${shape.slice(0, MAX_LABEL)}` : "messages without text";
  const tabIndex = isActive ? 0 : -1;
  const acting = (act: typeof hidePattern) => (): void => {
    onActivate();
    act(context, pattern);
  };
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the grid has the keys
    <div
      id={id}
      class={`pattern ${LANES.find(({ from }) => level >= from)?.name} ${mute ? "muted" : ""} ${isActive ? "active" : ""}`}
      role="row"
      aria-rowindex={index + 1}
      onClick={onActivate}
    >
      <span class="volume" role="gridcell" title={plural(count, "record")}>
        <span class="count">{formatCount(count)}</span>
        <Graph bars={pattern.bars()} />
      </span>
      <Shape shape={shape} />
      <span class="about" role="gridcell">
        <span class="level">{levelName}</span>{" "}
        <span class="logger clip" title={name} style={{ "--hue": hueOf(name) }}>
          <bdi>{name}</bdi>
        </span>{" "}
        {mute && <Muted origin={origin} mute={mute} />}
      </span>
      <span class="actions" role="gridcell">
        <IconButton
          icon={Funnel}
          label={`Show only ${like}`}
          title="Show only these (S)"
          pressed={!!term && panel.filter.hasTerm(term)}
          disabled={!term}
          tabIndex={tabIndex}
          onClick={acting(toggleAlone)}
        />
        <IconButton
          icon={EyeOff}
          label={`Hide ${like}`}
          title="Hide these; they are still recorded (H)"
          disabled={!term}
          tabIndex={tabIndex}
          onClick={acting(hidePattern)}
        />
        {canMute && (
          <IconButton
            icon={mute ? VolumeX : Volume2}
            class="mute"
            label={`Mute ${like}`}
            title={mute ? "Unmute (M)" : `Mute these, up to ${levelName} (M)`}
            pressed={!!mute}
            tabIndex={tabIndex}
            onClick={acting(togglePatternMute)}
          />
        )}
      </span>
    </div>
  );
}

/** A library's long prefix loses its start, since the words after it tell one row from the next. */
function Shape({ shape }: { shape: string }): VNode {
  const prefix = /^.*[\]:>] +(?=\S)/.exec(shape.slice(0, prefixOf(shape).length + 1))?.[0] ?? "";
  return (
    <span class="text" role="gridcell" title={shape}>
      {prefix && (
        <span class="prefix code clip">
          <bdi>{prefix}</bdi>
        </span>
      )}
      <span class="clip">
        {shape.trim() ? <ShapeText shape={shape.slice(prefix.length)} /> : <i class="subtle">No leading text</i>}
      </span>
    </span>
  );
}

function Muted({ origin, mute }: { origin: Origin; mute: PatternMute }): VNode {
  if (mute.by !== "rules") return <span class="state">{mute.by === "code" ? "muted in code" : "logger muted"}</span>;
  dependOn(origin.tree.counts);
  const calls = mute.rules.reduce((sum, rule) => sum + suppressedByMessageRule(origin.tree, rule), 0);
  return <span class="state">muted{calls > 0 && `, ${formatCount(calls)} suppressed`}</span>;
}

/** Each row has its own height, so that a quiet pattern's timing shows too. */
function Graph({ bars }: { bars: number[] }): VNode {
  const peak = Math.max(...bars);
  const barOf = (count: number, i: number): string =>
    count ? `M${i} ${GRAPH_HEIGHT}v-${Math.max(2, (count / peak) * GRAPH_HEIGHT)}h.8V${GRAPH_HEIGHT}z` : "";
  return (
    <svg viewBox={`0 0 ${bars.length} ${GRAPH_HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
      <path d={bars.map(barOf).join("")} />
    </svg>
  );
}
