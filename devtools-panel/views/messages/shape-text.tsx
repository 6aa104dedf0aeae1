import type { VNode } from "preact";

/** A shape, with its wildcards set off from its fixed text. */
export function ShapeText({ shape }: { shape: string }): VNode {
  return (
    <bdi class="shape code" title={shape}>
      {shape.split(/((?<!\\)\*)/).map((part, i) => (i % 2 ? <b key={i}>{part}</b> : part))}
    </bdi>
  );
}
