interface Look {
  leaf: keyof typeof LEAVES;
  count: number;
  /** Degrees from the first leaf to the last. */
  spread: number;
  green: number;
  pot: string;
  backdrop: number;
}

const stem = (length: number) => `M-.7 0v-${length}h1.4V0Z`;
const leaflets = (count: number, step: number, draw: (y: number, width: number, side: number) => string) =>
  Array.from({ length: count }, (_, at) =>
    [-1, 1].map((side) => draw(-18 - at * step, 1 - at / (count * 1.5), side)).join(""),
  ).join("");

/** Each grows upward from 0,0. */
const LEAVES = {
  blade: "M-3 0C-9-30-6-55 0-76 6-55 9-30 3 0Z",
  spike: "M-6 0C-8-22-4-42 0-60 4-42 8-22 6 0Z",
  broad: `${stem(32)}M0-28C-17-34-15-60 0-73 15-60 17-34 0-28Z`,
  coin: `${stem(46)}M0-42a10 10 0 1 1 .1 0Z`,
  frond: stem(66) + leaflets(9, 6, (y, w, side) => `M0 ${y}q${side * 9 * w} 1 ${side * 11 * w}-7Q0 ${y - 6} 0 ${y}Z`),
  sprig:
    stem(58) + leaflets(4, 13, (y, w, side) => `M0 ${y}q${side * 13 * w} 0 ${side * 12 * w}-15Q0 ${y - 13} 0 ${y}Z`),
};

const LOOKS: Record<string, Look> = {
  fern: { leaf: "frond", count: 9, spread: 150, green: 138, pot: "#c9764f", backdrop: 130 },
  snake: { leaf: "blade", count: 6, spread: 42, green: 150, pot: "#b7a583", backdrop: 70 },
  pilea: { leaf: "coin", count: 7, spread: 135, green: 140, pot: "#dba39a", backdrop: 25 },
  rubber: { leaf: "broad", count: 4, spread: 84, green: 165, pot: "#66788a", backdrop: 230 },
  aloe: { leaf: "spike", count: 7, spread: 110, green: 172, pot: "#c9764f", backdrop: 90 },
  calathea: { leaf: "broad", count: 6, spread: 124, green: 150, pot: "#a48bb0", backdrop: 320 },
  palm: { leaf: "frond", count: 5, spread: 84, green: 152, pot: "#d2ae63", backdrop: 180 },
  jade: { leaf: "coin", count: 5, spread: 84, green: 160, pot: "#7ea3ad", backdrop: 210 },
  zz: { leaf: "sprig", count: 4, spread: 78, green: 145, pot: "#8a8178", backdrop: 110 },
};

/** Draws a product's picture, so that the demo needs no image files. */
export function drawPlant(sku: string): DocumentFragment {
  const { leaf, count, spread, green, pot, backdrop } = LOOKS[sku] as Look;
  const leaves = Array.from({ length: count }, (_, at) => {
    const angle = spread * (at / (count - 1) - 0.5);
    const size = (at % 2 ? 0.84 : 1) - Math.abs(angle) / 500;
    const fill = `oklch(${at % 2 ? 0.67 : 0.55} 0.11 ${green})`;
    return `<path d="${LEAVES[leaf]}" transform="rotate(${angle}) scale(${size})" fill="${fill}"/>`;
  });
  return document.createRange().createContextualFragment(
    `<svg viewBox="-80 -86 160 128" style="--hue: ${backdrop}" aria-hidden="true">
      <ellipse cy="31" rx="26" ry="3" opacity=".12"/>${leaves.join("")}
      <path d="M-20-3h40v8h-2l-3 23q0 3-4 3h-22q-4 0-4-3l-3-23h-2Z" fill="${pot}"/>
      <path d="M-18 5h36l-.3 2.5h-35.4Z" opacity=".13"/>
    </svg>`,
  );
}
