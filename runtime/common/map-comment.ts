const MAP_COMMENT = /\/\/[#@] sourceMappingURL=(\S+)[ \t\r]*$/gm;

/** A script without the comments that name a source map, and the address in the last of them. */
export function splitMapComment(script: string): { code: string; link: string | undefined } {
  return { code: script.replace(MAP_COMMENT, ""), link: [...script.matchAll(MAP_COMMENT)].at(-1)?.[1] };
}

/** Not `fetch`, which a content security policy would refuse. */
export function readDataUrl(url: string): string {
  const comma = url.indexOf(",");
  const body = decodeURIComponent(url.slice(comma + 1));
  if (!url.slice(0, comma).endsWith(";base64")) return body;
  return new TextDecoder().decode(Uint8Array.from(atob(body), (character) => character.charCodeAt(0)));
}
