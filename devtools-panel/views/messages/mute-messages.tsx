import { hasFixedText } from "../../../runtime/common/rules/shape.js";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import type { Origin } from "../../model/origin/origin.js";
import type { Source } from "../../model/records/source.js";
import { addMessageRule, inTurn, isSameMessageRule, removeMessageRules } from "../../model/saved/edits.js";
import {
  checkLogger,
  checkRoom,
  checkShape,
  describeReach,
  keepingLevel,
  TOO_OLD,
} from "../../model/tree/message-rules.js";
import type { Action, Context } from "../context.js";
import { muteLogger, tellOfEdit } from "../edit-and-tell.js";
import { MatchCount } from "./match-count.js";
import { ShapeDialog } from "./shape-dialog.js";
import { ShapeText } from "./shape-text.js";

const NO_FIXED_TEXT = "This message does not start with fixed text, so it cannot be told from others.";

interface Options {
  /** The tree that the message came from. */
  source?: Source;
  /** What to offer, before muting the logger, if the rule is refused. */
  others?: Action[];
}

/** Adds a message rule and tells of it, or says why it cannot be added and offers other ways. */
export function muteMessages(context: Context, origin: Origin, rule: MessageRule, options: Options = {}): void {
  const { source = origin.sourceOf(rule.logger), others = [] } = options;
  const isTooOld = !context.panel.imported.peek() && source?.mutesMessages === false;
  const problem =
    (!hasFixedText(rule.text) && NO_FIXED_TEXT) ||
    (isTooOld && TOO_OLD) ||
    checkShape(rule.text) ||
    checkLogger(rule.logger) ||
    checkRoom(origin, rule);
  if (!problem) {
    saveAndTell(context, origin, rule);
    return;
  }
  const whole = { label: "Mute this logger", run: () => muteLogger(context, origin, rule.logger) };
  context.message.value = { text: `Nothing was muted. ${problem}`, isError: true, actions: [...others, whole] };
}

/** Opens the dialog in which a saved rule's shape is edited. */
export function editMessageRule(context: Context, origin: Origin, rule: MessageRule): void {
  const save = (edited: MessageRule): void => saveAndTell(context, origin, edited, rule);
  context.dialog.value = <ShapeDialog origin={origin} rule={rule} onSave={save} />;
}

function saveAndTell(context: Context, origin: Origin, wanted: MessageRule, replaced = wanted): void {
  const rule = keepingLevel(origin, wanted);
  const removeOld = removeMessageRules((other) => isSameMessageRule(other, replaced));
  origin.edit(inTurn(removeOld, addMessageRule(rule)));
  const text = (
    <>
      <span class="muted-shape">
        Muted <ShapeText shape={rule.text} />
      </span>{" "}
      <span class="subtle">
        {describeReach(origin, rule)}. <MatchCount origin={origin} rule={rule} />
      </span>
    </>
  );
  tellOfEdit(context, origin, text, [{ label: "Edit", run: () => editMessageRule(context, origin, rule) }]);
}
