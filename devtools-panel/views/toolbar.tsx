import { Ban, EllipsisVertical, ListTree, Pause, Play, X } from "lucide-preact";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { plural } from "../model/common/plural.js";
import { exportRows, rowAsJson, rowAsText } from "../model/files/log-export.js";
import type { RecordRow } from "../model/records/row.js";
import {
  ALWAYS_CAPTURE,
  CAPTURE,
  explainPluginCapture,
  setCapture,
  startAlways,
  stopAlways,
} from "./capture/actions.js";
import { SitesDialog } from "./capture/sites-dialog.js";
import { type Context, usePanel } from "./context.js";
import { IconButton } from "./controls/icon-button.js";
import { type MenuGroups, type MenuItem, menuAt } from "./controls/menu.js";
import { openFile } from "./files/open-file.js";
import { HelpDialog } from "./help-dialog.js";
import { PatternsButton } from "./patterns/patterns-button.js";
import { PresetButton } from "./presets/preset-button.js";
import { QueryBox } from "./query-box.js";
import { FAILED_REQUESTS } from "./records/request-actions.js";
import { download, fileNameFrom, takeFile } from "./transfer.js";
import { RulesDialog } from "./tree/rules-dialog.js";

export function Toolbar(): VNode {
  const context = usePanel();
  const { panel, menu } = context;
  const picker = useRef<HTMLInputElement>(null);
  const { showTree } = panel.preferences.value;
  const isFile = !!panel.imported.value;
  const isPaused = !!panel.view.value.pausedAt.value;

  return (
    <div class="toolbar main-toolbar">
      <IconButton
        icon={ListTree}
        label="Show the tree"
        pressed={showTree}
        onClick={() => panel.prefer({ showTree: !showTree })}
      />
      <IconButton
        icon={Ban}
        label="Clear records"
        title="Clear records (Ctrl+L)"
        disabled={isFile}
        onClick={() => panel.clear()}
      />
      <IconButton
        icon={isPaused ? Play : Pause}
        label="Pause"
        title={isPaused ? "Resume" : "Pause the list; records are still collected"}
        pressed={isPaused}
        disabled={isFile}
        onClick={() => panel.view.value.setPaused(!isPaused)}
      />
      <span class="divider" />
      <QueryBox />
      <span class="divider" />
      <PatternsButton />
      {!isFile && <PresetButton />}
      <IconButton
        icon={EllipsisVertical}
        label="More"
        hasMenu
        onClick={(event) => {
          menu.value = menuAt(
            event,
            "More",
            moreMenu(context, () => picker.current?.click()),
          );
        }}
      />
      {panel.host.close && <IconButton icon={X} label="Close the panel" onClick={panel.host.close} />}
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="Log to import"
        onChange={(event) => takeFile(event.currentTarget, (file) => openFile(context, file))}
      />
    </div>
  );
}

function moreMenu(context: Context, pickFile: () => void): MenuGroups {
  const { panel, dialog, message } = context;
  const preferences = panel.preferences.value;
  const toggle = (
    label: string,
    key: "preserveLog" | "showTimeline" | "showDeltas" | "wrapLines" | "showRequests",
  ): MenuItem => ({
    label,
    checked: preferences[key],
    run: () => panel.prefer({ [key]: !preferences[key] }),
  });
  const show = (label: string, content: VNode): MenuItem => ({
    label,
    run: () => {
      dialog.value = content;
    },
  });
  const exporting = (label: string, extension: string, write: (row: RecordRow) => string): MenuItem => ({
    label,
    run: async () => {
      const rows = panel.view.value.listRecords();
      if (rows.length) {
        message.value = { text: `Exporting ${plural(rows.length, "record")}…` };
        download(`loggrove-${fileNameFrom(panel.origin.value.name)}.${extension}`, await exportRows(rows, write));
      }
      message.value = {
        text: rows.length ? `Exported ${plural(rows.length, "record")}.` : "There are no records on show to export.",
      };
    },
  });
  return [
    [
      toggle("Preserve log", "preserveLog"),
      toggle("Timeline", "showTimeline"),
      toggle("Time as delta", "showDeltas"),
      toggle("Wrap lines", "wrapLines"),
      panel.host.onRequestFailed && toggle(FAILED_REQUESTS, "showRequests"),
    ],
    [show("Rules…", <RulesDialog />)],
    panel.host.capture ? [...captureItems(context), show("Always captured sites…", <SitesDialog />)] : [],
    [
      exporting("Export as JSON Lines", "jsonl", rowAsJson),
      exporting("Export as text", "log", rowAsText),
      { label: "Import a log…", run: pickFile },
    ],
    [show("Queries and keys", <HelpDialog />)],
  ];
}

function captureItems(context: Context): MenuGroups[number] {
  const { capture, page } = context.panel.connection;
  const [isOn, isAlways] = [capture.isOn.value, capture.isAlways.value];
  const origin = page.origin.value?.name ?? "";
  return [
    capture.isByPlugin.value
      ? { label: CAPTURE, detail: "by the build plugin", checked: true, run: () => explainPluginCapture(context) }
      : { label: CAPTURE, checked: isOn, run: () => setCapture(context, !isOn) },
    capture.canBeAlways.value && {
      label: ALWAYS_CAPTURE,
      checked: isAlways,
      run: () => (isAlways ? stopAlways(context, origin) : startAlways(context)),
    },
  ];
}
