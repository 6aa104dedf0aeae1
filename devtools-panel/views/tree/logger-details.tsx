import { useSignal } from "@preact/signals";
import { X } from "lucide-preact";
import type { VNode } from "preact";
import { describeCause, explainCall, type HandlerFacts } from "../../../runtime/common/rules/explain-call.js";
import { findLevel, levelNames, nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { displayName } from "../../../runtime/common/rules/names.js";
import { dependOn } from "../../model/common/depend-on.js";
import { formatCount, plural } from "../../model/common/plural.js";
import type { Origin } from "../../model/origin/origin.js";
import { strippedAmong } from "../../model/page/stripped.js";
import { loggerTerm } from "../../model/query/narrow.js";
import { ruleIn, setHandlerLevel } from "../../model/saved/edits.js";
import { rulesCovering } from "../../model/tree/message-rules.js";
import { siteLabel } from "../../model/tree/site-rules.js";
import {
  lettingThrough,
  lowestSuppressed,
  suppressedAtSite,
  suppressedByLevel,
  suppressedByMessage,
} from "../../model/tree/suppressed.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { editAndTell } from "../edit-and-tell.js";
import { MutedMessages } from "../messages/muted-messages.js";
import { KeptFacts } from "../rewind/kept.js";
import { LevelSelect } from "./level-select.js";

/** Answers "why don't I see it?" for one logger, with the code that `explain` uses. */
export function LoggerDetails({ name }: { name: string }): VNode {
  const { panel } = usePanel();
  return (
    <section class="logger-details" aria-label={`Details of ${displayName(name)}`}>
      <div class="heading">
        <h2 class="code clip">{displayName(name)}</h2>
        <span class="grow">
          <button type="button" class="link" onClick={() => panel.filter.addTerm(loggerTerm(name))}>
            Filter to this logger
          </button>
        </span>
        <IconButton
          icon={X}
          label="Close details"
          onClick={() => {
            panel.selectedLogger.value = undefined;
          }}
        />
      </div>
      <Facts origin={panel.origin.value} name={name} isFile={!!panel.imported.value} />
    </section>
  );
}

function Facts({ origin, name, isFile }: { origin: Origin; name: string; isFile: boolean }): VNode {
  const entry = origin.tree.obtain(name);
  dependOn(origin.tree.counts);
  const { levels } = origin.layersOf(name);
  const { level, levelCause, muted, muteCause } = origin.resolutionOf(name);
  const given = origin.sourceOf(name)?.delivery;
  const delivery = given?.logger === name ? given : undefined;
  const own = suppressedByLevel(entry).map(([at, count]) => `${formatCount(count)} at ${nameOfLevel(levels, at)}`);
  const below = entry.children.reduce((sum, child) => sum + child.suppressed, 0);
  const sites = (origin.settings.value.sites ?? []).filter((site) => site.logger === name);
  const { saved, code } = rulesCovering(origin, name);
  const byMessage = suppressedByMessage(entry, [...saved, ...code]);
  const suppressed = [
    ...own,
    ...sites.map((site) => `${formatCount(suppressedAtSite(origin.tree, site).count)} at ${siteLabel(site)}`),
    ...(byMessage ? [`${formatCount(byMessage)} by message rules`] : []),
    ...(below ? [`${formatCount(below)} in loggers below`] : []),
  ];
  const source = origin.sourceOf(name);
  const stripped = source && strippedAmong([source]);
  if (isFile) return <p class="subtle">{plural(entry.records, "record")} in this subtree.</p>;
  return (
    <dl class="facts">
      <dt>Level</dt>
      <dd>
        {nameOfLevel(levels, level)}, {describeCause(levelCause)}
        {muteCause && `; ${muted ? "muted" : "unmuted"}, ${describeCause(muteCause)}`}
      </dd>
      <dt>Suppressed</dt>
      <dd>{suppressed.join(", ") || "none"}</dd>
      {stripped && (
        <>
          <dt>Stripped</dt>
          <dd>{stripped.sentence}</dd>
        </>
      )}
      <KeptFacts origin={origin} name={name} />
      <MutedMessages origin={origin} name={name} />
      {delivery && (
        <>
          <dt>Handlers</dt>
          <dd class="handlers">
            {delivery.handlers.map((handler, i) => (
              <HandlerLine key={handler.name ?? i} origin={origin} logger={name} handler={handler} />
            ))}
            {!delivery.handlers.length && "none"}
          </dd>
          <dt>Filters</dt>
          <dd>{delivery.filters ? `${delivery.filters} on this logger` : "none"}</dd>
          <Explanation origin={origin} name={name} lowest={lowestSuppressed(entry)} />
        </>
      )}
    </dl>
  );
}

function HandlerLine({ origin, logger, handler }: { origin: Origin; logger: string; handler: HandlerFacts }): VNode {
  const { levels } = origin.layersOf(logger);
  const { name, owner, level, hasFilter } = handler;
  const own = `${level ? nameOfLevel(levels, level) : "all"} · code`;
  return (
    <div>
      <span class="code">{name ?? "(unnamed)"}</span>
      <span class="subtle">
        {owner === undefined ? "from a scope" : `on ${displayName(owner)}`}
        {hasFilter && ", with a filter"}
      </span>
      {name ? (
        <LevelSelect
          label={`Level of handler ${name}`}
          levels={levels}
          saved={ruleIn(origin.settings.value.handlers, name)?.level}
          otherwise={own}
          onChange={(next) => origin.edit(setHandlerLevel(name, next))}
        />
      ) : (
        <span class="subtle">{own}</span>
      )}
    </div>
  );
}

/** What becomes of a call at one level: at first the lowest that was suppressed, since that is what is missing. */
function Explanation({
  origin,
  name,
  lowest,
}: {
  origin: Origin;
  name: string;
  lowest: number | undefined;
}): VNode | null {
  const context = usePanel();
  const picked = useSignal<number | undefined>(undefined);
  const layers = origin.layersOf(name);
  const source = origin.sourceOf(name);
  const delivery = source?.delivery;
  if (!delivery) return null;
  const level = picked.value ?? lowest ?? 10;
  const levelName = nameOfLevel(layers.levels, level);
  const { reason } = explainCall(layers, delivery, name, level);
  const letThrough = lettingThrough(origin, name, level);
  const isStripped = level <= (strippedAmong([source])?.level ?? -1);
  return (
    <>
      <dt>
        <select
          aria-label="Level to explain"
          value={levelName}
          onChange={({ currentTarget: { value } }) => {
            picked.value = findLevel(layers.levels, value) ?? Number(value);
          }}
        >
          {[...new Set([...levelNames(layers.levels).slice(0, -1), levelName])].map((option) => (
            <option key={option} value={option}>
              At {option}
            </option>
          ))}
        </select>
      </dt>
      <dd class="explanation">
        <span>{isStripped ? `The build was stripped of calls at this level. ${reason}` : reason}</span>
        {letThrough && (
          <button
            type="button"
            class="button primary"
            onClick={() =>
              editAndTell(context, origin, letThrough, `Calls of ${displayName(name)} at ${levelName} now pass.`)
            }
          >
            Let them through
          </button>
        )}
      </dd>
    </>
  );
}
