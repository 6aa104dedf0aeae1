import type { ReadonlySignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { dependOn } from "../model/common/depend-on.js";
import { Bars } from "./bars.js";
import { usePanel } from "./context.js";
import { Menu } from "./controls/menu.js";
import { Splitter } from "./controls/splitter.js";
import { useSize } from "./controls/use-size.js";
import { EmptyState } from "./empty-state.js";
import { DropTarget } from "./files/drop-target.js";
import { Progress } from "./files/progress.js";
import { Notices } from "./notices.js";
import { WithPatterns } from "./patterns/with-patterns.js";
import { takeListShortcut } from "./records/list-keys.js";
import { RecordList } from "./records/record-list.js";
import { Timeline } from "./records/timeline.js";
import { StatusBar } from "./status-bar.js";
import { Toast } from "./toast.js";
import { Toolbar } from "./toolbar.js";
import { LoggerDetails } from "./tree/logger-details.js";
import { TreePane } from "./tree/tree-pane.js";
import { useStillLayout } from "./use-still-layout.js";

/** Below this width the tree goes above the records. */
const SIDE_BY_SIDE_FROM = 760;

export function App({ theme }: { theme: ReadonlySignal<string> }): VNode {
  const context = usePanel();
  const { panel, menu, dialog } = context;
  const ref = useRef<HTMLDivElement>(null);
  const isStacked = useSize(ref, "clientWidth").value < SIDE_BY_SIDE_FROM;

  const onKeyDown = (event: KeyboardEvent): void => {
    const isTyping = (event.target as Element).matches("input, select, textarea");
    const withCommand = event.ctrlKey || event.metaKey;
    if (withCommand ? event.key === "f" : event.key === "/" && !isTyping) {
      ref.current?.querySelector<HTMLElement>(".query input")?.focus();
    } else if (withCommand && event.key === "z" && !isTyping) panel.origin.value.undo();
    else if (event.ctrlKey && event.key === "l") panel.clear();
    else if (!takeListShortcut(event, context, ref.current?.querySelector<HTMLElement>(".records"))) return;
    event.preventDefault();
    event.stopPropagation();
  };
  useLayoutEffect(() => {
    // While nothing has the focus, keys go to the body. Inside a page that is the app's, and outside this root.
    const root = (ref.current as HTMLElement).getRootNode();
    const onStrayKey = (event: Event): unknown => event.target === document.body && onKeyDown(event as KeyboardEvent);
    root.addEventListener("keydown", onStrayKey, true);
    return () => root.removeEventListener("keydown", onStrayKey, true);
  }, [context]);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: shortcuts for the controls inside
    <div
      class={`panel ${theme.value} ${isStacked ? "stacked" : ""}`}
      lang="en"
      dir="ltr"
      translate={false}
      tabIndex={-1}
      ref={ref}
      onKeyDown={onKeyDown}
    >
      <div class="content" inert={!!dialog.value}>
        <Toolbar />
        <Body isStacked={isStacked} />
        <StatusBar />
      </div>
      {dialog.value}
      {menu.value && (
        <Menu
          menu={menu.value}
          onClose={() => {
            menu.value = undefined;
          }}
        />
      )}
      <Toast />
      <Progress />
      <DropTarget area={ref} />
    </div>
  );
}

function Body({ isStacked }: { isStacked: boolean }): VNode {
  const { panel } = usePanel();
  const origin = panel.origin.value;
  const { showTree, showTimeline, treeWidth, treeHeight } = panel.preferences.value;
  dependOn(origin.tree.shape);
  const hasTree = origin.tree.root.isSeen || panel.connection.liveOrigins.value.includes(origin);
  const isEmpty = !hasTree && !panel.store.value.records.value;
  const ref = useRef<HTMLDivElement>(null);
  useStillLayout(ref);

  const share = isStacked ? treeHeight : treeWidth;
  const selected = panel.selectedLogger.value;
  return (
    <div class="body" ref={ref}>
      {showTree && hasTree && (
        <>
          <TreePane key={origin.name} share={share} />
          <Splitter
            label="Size of the tree"
            isStacked={isStacked}
            share={share}
            onChange={(next) => panel.prefer(isStacked ? { treeHeight: next } : { treeWidth: next })}
          />
        </>
      )}
      <WithPatterns isEmpty={isEmpty}>
        <div class="records-pane">
          {isEmpty ? (
            <EmptyState />
          ) : (
            <>
              {selected !== undefined && <LoggerDetails key={selected} name={selected} />}
              {showTimeline && <Timeline />}
              <RecordList key={panel.imported.value ?? "live"} />
            </>
          )}
          <Bars>
            <Notices />
          </Bars>
        </div>
      </WithPatterns>
    </div>
  );
}
