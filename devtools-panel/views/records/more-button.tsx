import type { VNode } from "preact";

interface Props {
  label: string;
  /** Whether the button goes away once it is pressed. */
  isLast: boolean;
  run(): void;
}

/** Shows more of an expanded record. */
export function MoreButton({ label, isLast, run }: Props): VNode {
  const onClick = (event: MouseEvent): void => {
    // By the time the row got the click, the button could be gone, and the click would seem to be on the row itself.
    event.stopPropagation();
    if (isLast) (event.currentTarget as Element).closest<HTMLElement>(".records")?.focus({ preventScroll: true });
    run();
  };
  return (
    <button type="button" class="call-more" onClick={onClick}>
      {label}
    </button>
  );
}
