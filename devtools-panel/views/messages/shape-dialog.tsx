import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { hasFixedText } from "../../../runtime/common/rules/shape.js";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import type { Origin } from "../../model/origin/origin.js";
import { checkShape, describeReach } from "../../model/tree/message-rules.js";
import { usePanel } from "../context.js";
import { Dialog } from "../controls/dialog.js";
import { muteLogger } from "../edit-and-tell.js";
import { MatchCount } from "./match-count.js";

interface Props {
  origin: Origin;
  rule: MessageRule;
  onSave(rule: MessageRule): void;
}

/** Edits the shape of a message rule. */
export function ShapeDialog({ origin, rule, onSave }: Props): VNode {
  const context = usePanel();
  // A text area would turn a carriage return into a line feed, which the message does not have.
  const text = useSignal(rule.text.replace(/\\*\r/g, "*"));
  const statusId = useId();
  const edited = { ...rule, text: text.value };
  const problem = checkShape(edited.text);

  const close = (): void => {
    context.dialog.value = undefined;
  };
  const save = (): void => {
    if (problem) return;
    close();
    if (edited.text !== rule.text) onSave(edited);
  };
  const muteAll = (): void => {
    close();
    muteLogger(context, origin, rule.logger);
  };
  const footer = (
    <>
      <button type="button" class="button primary" disabled={!!problem} onClick={save}>
        Save
      </button>
      <button type="button" class="button" onClick={close}>
        Cancel
      </button>
      {!hasFixedText(edited.text) && (
        <button type="button" class="button" onClick={muteAll}>
          Mute this logger
        </button>
      )}
    </>
  );
  return (
    <Dialog title="Muted messages" subtitle={describeReach(origin, rule)} footer={footer}>
      <textarea
        class="field code shape-field"
        aria-label="Shape of the messages"
        aria-invalid={!!problem}
        aria-describedby={statusId}
        rows={3}
        spellcheck={false}
        value={text.value}
        onInput={(event) => {
          text.value = event.currentTarget.value;
        }}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
          event.preventDefault();
          save();
        }}
      />
      <p id={statusId} class={problem ? "problem" : "strong"} role="status">
        {problem ?? <MatchCount origin={origin} rule={edited} />}
      </p>
      <p class="subtle">
        The shape must match the whole message, up to its first object. <span class="code">*</span> is any text, and{" "}
        <span class="code">\*</span> is a star.
      </p>
    </Dialog>
  );
}
