import { Pencil, Trash2 } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import { displayName, isPattern } from "../../../runtime/common/rules/names.js";
import { hasFixedText } from "../../../runtime/common/rules/shape.js";
import type { MessageRule, Rule, Site } from "../../../runtime/common/settings/types.js";
import { dependOn } from "../../model/common/depend-on.js";
import { formatCount } from "../../model/common/plural.js";
import type { Origin } from "../../model/origin/origin.js";
import {
  type Edit,
  isSameMessageRule,
  isSameSite,
  removeMessageRules,
  removeRule,
  removeSites,
  setHandlerLevel,
} from "../../model/saved/edits.js";
import { describeReach, TOO_OLD } from "../../model/tree/message-rules.js";
import { RuleMatches } from "../../model/tree/rule-matches.js";
import { siteLabel } from "../../model/tree/site-rules.js";
import { usePanel } from "../context.js";
import { keepFocusInDialog } from "../controls/focus.js";
import { IconButton } from "../controls/icon-button.js";
import { editMessageRule, muteMessages } from "../messages/mute-messages.js";
import { ShapeText } from "../messages/shape-text.js";

interface Shared {
  origin: Origin;
  matches: RuleMatches | undefined;
}

/** Every saved rule of the origin, with what it has suppressed on this page. */
export function RuleList({ origin }: { origin: Origin }): VNode {
  const { panel } = usePanel();
  const { loggers = {}, handlers = {}, sites = [], messages = [] } = origin.settings.value;
  // Once a second is enough for counts, and a thousand rules are too many to count on every pull.
  dependOn(panel.clock, origin.rulesRevision);
  const matches = panel.imported.value ? undefined : RuleMatches.of(origin);
  const byName = matches?.byName();
  const noteOn = (name: string): string =>
    isPattern(name) ? "pattern" : origin.tree.find(name)?.isSeen ? "" : "not loaded";
  const ofName = (name: string, note: string, rule: Rule, remove: Edit, count?: number): VNode => (
    <li>
      <span class="code clip" title={name}>
        {name}
      </span>{" "}
      <span class="subtle clip grow">{note}</span>{" "}
      <span class="effect">
        {describeRule(rule)}
        {count ? `, ${formatCount(count)} suppressed` : ""}
      </span>
      <Remove origin={origin} name={name} edit={remove} />
    </li>
  );
  return (
    <ul class="list rules" aria-label="Active rules">
      {Object.entries(loggers).map(([name, rule]) =>
        ofName(displayName(name), noteOn(name), rule, removeRule(name), byName?.get(name)),
      )}
      {Object.entries(handlers).map(([name, rule]) => ofName(name, "handler", rule, setHandlerLevel(name, undefined)))}
      {messages.map((rule, i) => (
        <MessageItem key={i} origin={origin} matches={matches} rule={rule} />
      ))}
      {sites.map((site, i) => (
        <SiteItem key={i} origin={origin} matches={matches} site={site} />
      ))}
    </ul>
  );
}

function describeRule({ level, muted }: Rule): string {
  return [level, muted === undefined ? undefined : muted ? "muted" : "unmuted"]
    .filter((part) => part !== undefined)
    .join(", ");
}

function MessageItem({ origin, matches, rule }: Shared & { rule: MessageRule }): VNode {
  const context = usePanel();
  return (
    <li>
      <Summary
        subject={<ShapeText shape={rule.text} />}
        title={rule.text}
        notes={[describeReach(origin, rule)]}
        problem={origin.sourceOf(rule.logger)?.mutesMessages === false && TOO_OLD}
      />{" "}
      <Count count={matches?.ofMessageRule(rule)} />
      <IconButton
        icon={Pencil}
        label={`Edit the rule for ${rule.text}`}
        onClick={() => editMessageRule(context, origin, rule)}
      />
      <Remove origin={origin} name={rule.text} edit={removeMessageRules((other) => isSameMessageRule(rule, other))} />
    </li>
  );
}

function SiteItem({ origin, matches, site }: Shared & { site: Site }): VNode {
  const { logger, text, level } = site;
  const { count, isFileMissing, nowAt } = matches?.ofSite(site) ?? {};
  const label = siteLabel(site);
  const shape = hasFixedText(text) ? text : undefined;
  const name = shape ? `${label} ${shape}` : label;
  const isTooOld = text !== undefined && origin.sourceOf(logger)?.mutesMessages === false;
  const notes = [
    level === undefined ? `in ${displayName(logger)}` : describeReach(origin, { logger, level }),
    site.line && nowAt && `now at ${nowAt}`,
    site.line && (site.pinned || !text) && "stays on this line",
  ];
  const problem =
    (isFileMissing && (
      <>
        {site.file} is not loaded on this page. <MuteByText origin={origin} site={site} />
      </>
    )) ||
    // A minifier may give the name to another function in the next build.
    (!site.line && nowAt && `It now mutes ${nowAt}.`) ||
    (isTooOld && "The app’s copy of Loggrove is too old to go by text, so it mutes whatever is on this line.");
  const subject = (
    <>
      <span class="code strong site-label">{label}</span>
      {shape && " "}
      {shape && <ShapeText shape={shape} />}
    </>
  );
  return (
    <li>
      <Summary subject={subject} title={name} notes={notes} problem={problem} /> <Count count={count} />
      <Remove origin={origin} name={name} edit={removeSites((other) => isSameSite(site, other))} />
    </li>
  );
}

/** A message rule needs no file, so it outlasts a build that renames one. */
function MuteByText({ origin, site: { logger, text, level } }: { origin: Origin; site: Site }): VNode | null {
  const context = usePanel();
  if (!hasFixedText(text) || level === undefined) return null;
  const rule = { logger, text, level };
  if (origin.settings.value.messages?.some((other) => isSameMessageRule(rule, other))) return null;
  const mute = (event: Event): void => {
    keepFocusInDialog(event.currentTarget as Element);
    muteMessages(context, origin, rule);
  };
  return (
    <button type="button" class="link" onClick={mute}>
      Mute it in any file
    </button>
  );
}

interface SummaryProps {
  subject: ComponentChildren;
  title: string;
  /** One that does not apply may be left as anything falsy. */
  notes: unknown[];
  problem: ComponentChildren;
}

function Summary({ subject, title, notes, problem }: SummaryProps): VNode {
  return (
    <div class="grow">
      <p class="muted-shape" title={title}>
        {subject}
      </p>{" "}
      <p class="subtle">{notes.filter(Boolean).join(", ")}</p>
      {problem && <p class="caution"> {problem}</p>}
    </div>
  );
}

function Count({ count }: { count: number | undefined }): VNode {
  if (count === 0) return <span class="effect subtle">matches nothing</span>;
  return <span class="effect">{count ? `muted, ${formatCount(count)} suppressed` : "muted"}</span>;
}

function Remove({ origin, name, edit }: { origin: Origin; name: string; edit: Edit }): VNode {
  return (
    <IconButton
      icon={Trash2}
      label={`Remove the rule for ${name}`}
      onClick={(event) => {
        keepFocusInDialog(event.currentTarget as Element);
        origin.edit(edit);
      }}
    />
  );
}
