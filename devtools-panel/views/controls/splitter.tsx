import type { VNode } from "preact";

const STEP = 0.03;

interface Props {
  label: string;
  /** Whether the panes are one above the other. */
  isStacked: boolean;
  share: number;
  onChange(share: number): void;
}

/** The line between two panes, which sets the first one's share of their room. */
export function Splitter({ label, isStacked, share, onChange }: Props): VNode {
  const set = (next: number): void => onChange(Math.min(0.85, Math.max(0.1, next)));
  return (
    // biome-ignore lint/a11y/useSemanticElements: an hr cannot be operated
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={isStacked ? "horizontal" : "vertical"}
      aria-valuenow={Math.round(share * 100)}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        const { left, top, width, height } = (currentTarget.parentElement as Element).getBoundingClientRect();
        set(isStacked ? (clientY - top) / height : (clientX - left) / width);
      }}
      onKeyDown={({ key }) => {
        const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
        if (direction) set(share + direction * STEP);
      }}
    />
  );
}
