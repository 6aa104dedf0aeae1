import { useSignal } from "@preact/signals";
import { Info, TriangleAlert, X } from "lucide-preact";
import { Fragment, type VNode } from "preact";
import { dependOn } from "../model/common/depend-on.js";
import { plural } from "../model/common/plural.js";
import { asksForStripped, strippedIn } from "../model/page/stripped.js";
import { countRules } from "../model/saved/edits.js";
import { CAPTURE, setCapture } from "./capture/actions.js";
import { captureNotices } from "./capture/capture-notices.js";
import { type Context, usePanel } from "./context.js";
import { IconButton } from "./controls/icon-button.js";
import { logNotices } from "./files/log-notices.js";
import type { Notice } from "./notice.js";

const SAVE_PROBLEMS = {
  newer: "A newer Loggrove saved these settings, so they are left untouched. Changes here last until the panel closes.",
  full: "The panel’s storage is full. Everything works from memory, and saving resumes when it can.",
  blocked: "The panel’s storage is blocked. Everything works from memory, and saving resumes when it can.",
};

export const PAGE_PROBLEMS: Partial<Record<string, string>> = {
  unreachable:
    "This page cannot be reached. Browsers keep extensions out of their own pages, their stores, and blank or sandboxed pages. A file: page needs the extension to be allowed access to file URLs.",
  damaged: "This page has changed Loggrove’s state or its replies, so some of it cannot be shown.",
  newer: "This page runs a newer Loggrove than this panel can drive. Update the panel.",
};

function listNotices(context: Context): (Notice | false | undefined | "")[] {
  const { panel } = context;
  const imported = panel.imported.value;
  if (imported) return logNotices(context, imported);
  const { connection, host } = panel;
  const origin = panel.liveOrigin.value;
  const saveProblem = origin.saved.problem.value;
  const pageProblem = PAGE_PROBLEMS[connection.page.state.value];
  const unsaved = origin.unsaved.value;
  const frames = connection.frames.unreachable.value;
  const hasRecords = connection.store.records.value > 0;
  const isRunning = connection.liveOrigins.value.length > 0;
  const stripped = strippedIn([origin]);
  const warning = (text: string): Notice => ({ text, isWarning: true });
  dependOn(origin.tree.shape);
  return [
    saveProblem && warning(SAVE_PROBLEMS[saveProblem]),
    origin.warning.value && warning(origin.warning.value),
    // Otherwise the empty state says it.
    pageProblem && (hasRecords || origin.tree.root.isSeen) && warning(pageProblem),
    origin.name === "null"
      ? countRules(origin.settings.value) > 0 &&
        warning("This page has no origin, so its settings last until the panel closes.")
      : unsaved && warning(`The page cannot keep these settings for its next start-up, because ${unsaved}.`),
    frames > 0 && {
      text: host.listFrames
        ? `${plural(frames, "frame")} cannot be reached. Chromium keeps extensions out of sandboxed frames and error pages.`
        : `${plural(frames, "cross-origin frame")} cannot be reached from here. The extension in Chromium can.`,
    },
    // With no records, the list says it.
    stripped && hasRecords && asksForStripped(origin, stripped) && { text: stripped.sentence },
    ...captureNotices(context),
    hasRecords &&
      !isRunning &&
      !pageProblem &&
      !origin.tree.root.isSeen && {
        text: "No loggers on this page yet. These records are from earlier pages.",
        ...(host.capture && { actions: [[CAPTURE, () => setCapture(context, true)]] }),
      },
  ];
}

export function Notices(): VNode {
  const context = usePanel();
  const dismissed = useSignal<string[]>([]);
  const notices = listNotices(context).filter(
    (notice): notice is Notice => !!notice && !dismissed.value.includes(notice.text),
  );
  return (
    <div class="notices" role="status">
      {notices.map(({ text, isWarning, isLasting, actions }) => (
        <div key={text} class={`notice ${isWarning ? "warning" : ""}`}>
          {isWarning ? <TriangleAlert size={14} aria-hidden="true" /> : <Info size={14} aria-hidden="true" />}
          <span class="grow">
            {text}
            {actions?.map(([label, run]) => (
              <Fragment key={label}>
                {" "}
                <button type="button" class="link" onClick={run}>
                  {label}
                </button>
              </Fragment>
            ))}
          </span>
          {!isLasting && (
            <IconButton
              icon={X}
              label="Dismiss this notice"
              onClick={() => {
                dismissed.value = [...dismissed.value, text];
              }}
            />
          )}
        </div>
      ))}
    </div>
  );
}
