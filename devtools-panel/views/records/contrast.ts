// Contrast as WCAG 2 measures it: https://www.w3.org/TR/WCAG22/#dfn-contrast-ratio

/** Red, green and blue, from 0 to 255. */
export type Rgb = readonly number[];

export const BLACK: Rgb = [0, 0, 0];
export const WHITE: Rgb = [255, 255, 255];

const READABLE = 4.5;
const STEPS = 25;

/** The light of each value of a channel. One message can have thousands of colours. */
const LIGHT = Array.from({ length: 256 }, (_, channel) => {
  const share = channel / 255;
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
});

function luminance(colour: Rgb): number {
  const light = (channel: number): number => LIGHT[colour[channel] ?? 0] ?? 0;
  return 0.2126 * light(0) + 0.7152 * light(1) + 0.0722 * light(2);
}

function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Black or white, whichever shows better. */
export function inkFor(background: Rgb): Rgb {
  return contrast(BLACK, background) > contrast(WHITE, background) ? BLACK : WHITE;
}

/** The colour, made just as much darker or lighter as it takes to be read on the background. */
export function readableOn(background: Rgb, colour: Rgb): Rgb {
  const ink = inkFor(background);
  // Turning a colour up keeps more of its hue than adding white does, so that comes first.
  const peak = Math.max(...colour);
  const brightest = colour.map((channel) => (peak ? (channel * 255) / peak : 255));
  let from = colour;
  for (const to of ink === WHITE ? [brightest, WHITE] : [BLACK]) {
    for (let step = 0; step <= STEPS; step++) {
      const mixed = from.map((channel, i) => Math.round(channel + (((to[i] as number) - channel) * step) / STEPS));
      if (contrast(mixed, background) >= READABLE) return mixed;
    }
    from = to;
  }
  return ink;
}
