/** A name or a pattern without its empty segments. */
export function normaliseName(name: string): string {
  return name.split(".").filter(Boolean).join(".");
}

export function isPattern(name: string): boolean {
  return name.includes("*");
}

/** A logger's name, then each ancestor's, ending with the root's. */
export function pathOf(name: string): string[] {
  const path = [name];
  for (let rest = name; rest; path.push(rest)) rest = rest.slice(0, Math.max(0, rest.lastIndexOf(".")));
  return path;
}

export function displayName(name: string): string {
  return name || "root";
}

/** A hue that stays the same for a name, in the Console and in the panel. */
export function hueOf(name: string): number {
  let hue = 0;
  for (const character of name) hue = (hue * 31 + character.charCodeAt(0)) % 360;
  return hue;
}
