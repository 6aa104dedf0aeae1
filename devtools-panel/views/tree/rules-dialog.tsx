import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { levelNames } from "../../../runtime/common/rules/levels.js";
import { normaliseName } from "../../../runtime/common/rules/names.js";
import { formatCount } from "../../model/common/plural.js";
import { asConfigureCall } from "../../model/files/configure-call.js";
import type { Origin } from "../../model/origin/origin.js";
import { countRules, setRule } from "../../model/saved/edits.js";
import { usePanel } from "../context.js";
import { Dialog } from "../controls/dialog.js";
import { TextForm } from "../controls/text-form.js";
import { copy } from "../transfer.js";
import { RuleList } from "./rule-list.js";

const MAX_NAME_LENGTH = 1000;

/** Every saved rule of the origin, and a form for one that the tree has no row for. */
export function RulesDialog({ initial }: { initial?: string }): VNode {
  const context = usePanel();
  const origin = context.panel.origin.value;
  const settings = origin.settings.value;
  const isEmpty = !countRules(settings);
  const footer = (
    <>
      <button type="button" class="button" disabled={isEmpty} onClick={() => origin.edit(() => ({ version: 1 }))}>
        Reset all
      </button>
      <button type="button" class="button" disabled={!origin.undoStack.value.length} onClick={() => origin.undo()}>
        Undo
      </button>
      <span class="grow" />
      <button
        type="button"
        class="button"
        disabled={isEmpty}
        onClick={() => copy(context, asConfigureCall(settings), "the configure call")}
      >
        Copy as configure()
      </button>
    </>
  );
  return (
    <Dialog title="Rules" subtitle={origin.name} footer={footer}>
      <AddRule origin={origin} initial={initial} />
      {isEmpty ? (
        <p class="nothing">No rules yet, so the page does what its code says.</p>
      ) : (
        <RuleList origin={origin} />
      )}
    </Dialog>
  );
}

function AddRule({ origin, initial }: { origin: Origin; initial: string | undefined }): VNode {
  // The signs keep these apart from any level's name.
  const effect = useSignal("-");
  const add = (text: string): string | undefined => {
    if (!text) return "Type a logger’s name, or a pattern like vendor.* or **.poll.";
    if (text.length > MAX_NAME_LENGTH) return `A name has at most ${formatCount(MAX_NAME_LENGTH)} characters.`;
    const name = text === "root" && !origin.tree.find(text) ? "" : normaliseName(text);
    origin.edit(setRule(name, /^[-+]$/.test(effect.value) ? { muted: effect.value === "-" } : { level: effect.value }));
  };
  return (
    <TextForm
      label="Logger or pattern"
      placeholder="Logger or pattern, like **.poll"
      action="Add"
      initial={initial}
      onSubmit={add}
    >
      <select
        class="field"
        aria-label="Effect of the rule"
        value={effect.value}
        onChange={(event) => {
          effect.value = event.currentTarget.value;
        }}
      >
        <option value="-">mute</option>
        <option value="+">unmute</option>
        {levelNames(origin.levels).map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </TextForm>
  );
}
