import { useSignal } from "@preact/signals";
import { Info, TriangleAlert, X } from "lucide-preact";
import type { VNode } from "preact";
import { dependOn } from "../model/common/depend-on.js";
import { plural } from "../model/common/plural.js";
import type { Panel } from "../model/panel.js";
import { countRules } from "../model/saved/edits.js";
import { usePanel } from "./context.js";
import { IconButton } from "./controls/icon-button.js";

interface Notice {
  text: string;
  isWarning?: boolean;
  /** It cannot be dismissed, because its action is the only way out. */
  isLasting?: boolean;
  action?: [label: string, run: () => void];
}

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

function listNotices(panel: Panel): (Notice | false | undefined | "")[] {
  const imported = panel.imported.value;
  if (imported) {
    const cut = imported.cutLine ? ` Its last line, ${imported.cutLine}, is cut off and was left out.` : "";
    const text = `Showing ${imported.origin.name}.${cut}`;
    return [
      { text, isWarning: !!cut, isLasting: true, action: ["Back to live records", () => panel.showLog(undefined)] },
    ];
  }
  const { connection, host } = panel;
  const origin = panel.liveOrigin.value;
  const page = connection.page.origin.value;
  const saveProblem = origin.saved.problem.value;
  const pageProblem = PAGE_PROBLEMS[connection.page.state.value];
  const unsaved = origin.unsaved.value;
  const frames = connection.frames.unreachable.value;
  const hasRecords = connection.store.records.value > 0;
  const isRunning = connection.liveOrigins.value.length > 0;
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
    page?.saved.value.value.capture &&
      host.capture && {
        text: "Capturing the console. It misses the first moments of an ordinary reload, and everything while DevTools is closed.",
        action: ["Reload and catch start-up", () => host.capture?.reload(page.name)],
      },
    hasRecords &&
      !isRunning &&
      !pageProblem &&
      !origin.tree.root.isSeen && {
        text: "No loggers on this page yet. These records are from earlier pages.",
        ...(host.capture && { action: ["Capture this page's console", () => panel.setCapture(true)] }),
      },
  ];
}

export function Notices(): VNode {
  const { panel } = usePanel();
  const dismissed = useSignal<string[]>([]);
  const notices = listNotices(panel).filter(
    (notice): notice is Notice => !!notice && !dismissed.value.includes(notice.text),
  );
  return (
    <div class="notices" role="status">
      {notices.map(({ text, isWarning, isLasting, action }) => (
        <div key={text} class={`notice ${isWarning ? "warning" : ""}`}>
          {isWarning ? <TriangleAlert size={14} aria-hidden="true" /> : <Info size={14} aria-hidden="true" />}
          <span class="grow">
            {text}{" "}
            {action && (
              <button type="button" class="link" onClick={action[1]}>
                {action[0]}
              </button>
            )}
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
