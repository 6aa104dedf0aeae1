// Puts the plugin's scripts at the very start of a page. Only the opening is read, so a page may still be streaming.

const ATTRIBUTES = `(?:\\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>`;
/** A byte order mark, as text or as bytes; space; a comment; or a tag that may stand before the head's content. */
const OPENING_PART = `\uFEFF|\xEF\xBB\xBF|\\s+|<!--[^]*?-->|<\\?[^>]*>|<!(doctype)[^>]*>|<(html|head)${ATTRIBUTES}`;
/** The start of one of those, cut off by the end of the text. */
const UNFINISHED = /^(?:$|\xEF\xBB?$|<!--|<(?:html|head)\s|<[^>]*$)/i;
const OUR_TAG = "<script data-loggrove";
const NONCE = "([\\w+/=-]+)";

export interface Opening {
  /** Where a script would be the page's first. It is 0 in a text that does not open as a whole document does. */
  end: number;
  /** Whether more text could not change that. */
  isComplete: boolean;
}

export function findOpening(html: string): Opening {
  const parts = new RegExp(OPENING_PART, "iy");
  let end = 0;
  let read = 0;
  for (let part = parts.exec(html); part; part = parts.exec(html)) {
    const tag = part[1] ?? part[2];
    read = parts.lastIndex;
    if (tag) end = read;
    if (tag?.toLowerCase() === "head") return { end, isComplete: true };
  }
  return { end, isComplete: !UNFINISHED.test(html.slice(read)) };
}

/** `policy` is the response's content security policy, if it is known. */
export function withScripts(html: string, urls: string[], policy = ""): string {
  const end = findOpening(html).end || +html.startsWith("\uFEFF");
  if (html.startsWith(OUR_TAG, end)) return html;
  const nonce = nonceIn(policy) ?? new RegExp(`<script\\s[^>]*?\\bnonce=["']?${NONCE}`, "i").exec(html)?.[1];
  const tags = urls.map((url) => {
    const source = url.replaceAll('"', "%22");
    return `${OUR_TAG} src="${source}"${nonce ? ` nonce="${nonce}"` : ""}></script>`;
  });
  return html.slice(0, end) + tags.join("") + html.slice(end);
}

/** The most specific directive decides. */
function nonceIn(policy: string): string | undefined {
  for (const directive of ["script-src-elem", "script-src", "default-src"]) {
    const nonce = new RegExp(`${directive}\\s[^;,]*'nonce-${NONCE}'`, "i").exec(policy)?.[1];
    if (nonce) return nonce;
  }
}
