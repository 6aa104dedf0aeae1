import { Pencil, X } from "lucide-preact";
import type { VNode } from "preact";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import { dependOn } from "../../model/common/depend-on.js";
import { formatCount } from "../../model/common/plural.js";
import type { Origin } from "../../model/origin/origin.js";
import { isSameMessageRule, removeMessageRules } from "../../model/saved/edits.js";
import { describeReach, rulesCovering, TOO_OLD } from "../../model/tree/message-rules.js";
import { suppressedByMessageRule } from "../../model/tree/suppressed.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { editAndTell } from "../edit-and-tell.js";
import { editMessageRule } from "./mute-messages.js";
import { ShapeText } from "./shape-text.js";

const MAX_LISTED = 20;

/** An entry of a logger's details: the message rules that cover it, saved and from code. */
export function MutedMessages({ origin, name }: { origin: Origin; name: string }): VNode | null {
  const { saved, code } = rulesCovering(origin, name);
  const rules = [...saved, ...code];
  if (!rules.length) return null;
  return (
    <>
      <dt>Muted messages</dt>
      <dd class="message-rules">
        {origin.sourceOf(name)?.mutesMessages === false && <p class="problem">{TOO_OLD}</p>}
        {rules.slice(0, MAX_LISTED).map((rule, i) => (
          <RuleLine key={i} origin={origin} rule={rule} isSaved={i < saved.length} />
        ))}
        {rules.length > MAX_LISTED && <p class="subtle">and {formatCount(rules.length - MAX_LISTED)} more</p>}
      </dd>
    </>
  );
}

function RuleLine({ origin, rule, isSaved }: { origin: Origin; rule: MessageRule; isSaved: boolean }): VNode {
  const context = usePanel();
  dependOn(origin.tree.counts);
  const remove = (): void => {
    const edit = removeMessageRules((other) => isSameMessageRule(other, rule));
    editAndTell(context, origin, edit, "Removed the message rule.");
  };
  return (
    <div>
      <span class="grow">
        <ShapeText shape={rule.text} />{" "}
        <span class="subtle">
          {describeReach(origin, rule)}
          {!isSaved && ", set in code"}; {formatCount(suppressedByMessageRule(origin.tree, rule))} suppressed
        </span>
      </span>
      {isSaved && (
        <>
          <IconButton
            icon={Pencil}
            label={`Edit the rule for ${rule.text}`}
            title="Edit"
            onClick={() => editMessageRule(context, origin, rule)}
          />
          <IconButton icon={X} label={`Remove the rule for ${rule.text}`} title="Remove" onClick={remove} />
        </>
      )}
    </div>
  );
}
