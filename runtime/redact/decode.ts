/** A text with some of its encoding taken off. */
export interface Decoded {
  text: string;
  /** Where a position of the decoded text lies in the encoded one. */
  toSource(position: number): number;
}

interface Encoding {
  code: RegExp;
  decode(code: string): string;
}

/** How many layers are taken off, as of an address in an address in JSON. */
const MAX_LAYERS = 10;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const ENTITIES: Record<string, string> = { amp: "&", quot: '"', apos: "'", lt: "<", gt: ">" };
const NEXT_BYTE = "%[89ab][\\da-f]";

/** In a URL. A code is one character in UTF-8. */
const PERCENT: Encoding = {
  code: new RegExp(
    `%(?:[0-7][\\da-f]|[cd][\\da-f]${NEXT_BYTE}|e[\\da-f](?:${NEXT_BYTE}){2}|f[0-4](?:${NEXT_BYTE}){3})`,
    "gi",
  ),
  decode(code) {
    try {
      return decodeURIComponent(code);
    } catch {
      return code;
    }
  },
};

/** In a JSON or JavaScript string. */
const BACKSLASH: Encoding = {
  code: /\\(?:u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|["'`/\\nrt])/g,
  decode: (code) =>
    code.length > 2 ? String.fromCharCode(parseInt(code.slice(2), 16)) : (ESCAPES[code.slice(1)] ?? code.slice(1)),
};

const HTML: Encoding = {
  code: /&(?:#\d{1,5}|#[xX][\dA-Fa-f]{1,4}|amp|quot|apos|lt|gt);/g,
  // `&#61;` and `&#x3d;` give the numbers `061` and `0x3d`.
  decode: (code) => ENTITIES[code.slice(1, -1)] ?? String.fromCharCode(Number(`0${code.slice(2, -1)}`)),
};

/** A terminal's colour codes, which stand for nothing. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the codes begin with one
const COLOUR: Encoding = { code: /\x1b\[[\d;]{0,40}m/g, decode: () => "" };

/** A quick test, which most texts fail. */
export function mayBeEncoded(text: string): boolean {
  return /[%\\&[]/.test(text);
}

/**
 * The text as each layer of encoding comes off. Percent-encoding hides the codes of the others, so while any of those
 * show, they are the outer layer. HTML and strings leave each other's codes readable, so both orders are tried.
 */
export function* layersOf(text: string): Generator<Decoded> {
  let hasMetHtml = false;
  for (const [layer, encoding] of peel(text, [COLOUR, BACKSLASH, HTML, PERCENT])) {
    hasMetHtml ||= encoding === HTML;
    yield layer;
  }
  if (hasMetHtml) for (const [layer] of peel(text, [COLOUR, HTML, BACKSLASH, PERCENT])) yield layer;
}

function* peel(text: string, order: readonly Encoding[]): Generator<[Decoded, Encoding]> {
  let layer: Decoded = { text, toSource: (position) => position };
  for (let depth = 0; depth < MAX_LAYERS; depth++) {
    const outer = layer;
    const encoding = order.find(({ code }) => outer.text.search(code) >= 0);
    const inner = encoding && decodeOnce(outer.text, encoding);
    if (!inner) return;
    layer = { text: inner.text, toSource: (position) => outer.toSource(inner.toSource(position)) };
    yield [layer, encoding];
  }
}

function decodeOnce(source: string, encoding: Encoding): Decoded | undefined {
  // Where each replacement ends in the decoded text, and how much shorter the text has become by then.
  const ends: number[] = [];
  const shifts: number[] = [];
  let shift = 0;
  const text = source.replace(encoding.code, (code: string, index: number) => {
    const character = encoding.decode(code);
    if (character === code) return code;
    ends.push(index - shift + character.length);
    shift += code.length - character.length;
    shifts.push(shift);
    return character;
  });
  if (!shift) return;
  return { text, toSource: (position) => position + (shifts[countUpTo(ends, position) - 1] ?? 0) };
}

/** How many of the sorted numbers are at most `limit`. */
function countUpTo(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
