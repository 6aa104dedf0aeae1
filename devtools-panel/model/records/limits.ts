// What a record may hold, whether it comes from a page or from a file.

const MAX_NAME_LENGTH = 1000;
export const MAX_SITE_LENGTH = 4000;
export const MAX_LEVELS = 200;

/** The tree keeps a name once for each of its ancestors, so a huge one would cost many times its size. */
export function clipName(name: string): string {
  return name.length > MAX_NAME_LENGTH ? copyOfStart(name, MAX_NAME_LENGTH) : name;
}

export function clipSite(site: string): string {
  return site.length > MAX_SITE_LENGTH ? copyOfStart(site, MAX_SITE_LENGTH) : site;
}

/** A mere slice would keep the whole text in memory. */
function copyOfStart(text: string, length: number): string {
  return [text.slice(0, length - 1), "…"].join("");
}
