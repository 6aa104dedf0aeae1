/** Whether JSON holds at most about so many values, nested at most so deep. Far cheaper than parsing it to find out. */
export function isJsonWithin(json: string, limit: { values: number; depth: number }): boolean {
  let values = 0;
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') {
      for (at++; at < json.length && json[at] !== '"'; at++) if (json[at] === "\\") at++;
    } else if (character === "[" || character === "{") {
      if (++depth > limit.depth || ++values > limit.values) return false;
    } else if (character === "]" || character === "}") depth--;
    else if (character === "," && ++values > limit.values) return false;
  }
  return true;
}
