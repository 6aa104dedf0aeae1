const COLOUR = /^(#[\da-f]{3,8}|[a-z]+|(rgba?|hsla?|hwb|oklch|oklab|lab|lch)\([\d\s.,%/a-z-]*\))$/;
const WORDS = /^[a-z\d -]+$/;

/** Nothing here can load a resource, or move or resize text. */
const ALLOWED = new Map<string, [property: string, value: RegExp]>([
  ["color", ["color", COLOUR]],
  ["background", ["backgroundColor", COLOUR]],
  ["background-color", ["backgroundColor", COLOUR]],
  ["font-weight", ["fontWeight", WORDS]],
  ["font-style", ["fontStyle", WORDS]],
  ["text-decoration", ["textDecorationLine", WORDS]],
  ["border-radius", ["borderRadius", /^\d{1,2}px$/]],
]);

/** The harmless part of a `%c` style. */
export function safeStyle(css: string): Record<string, string> {
  const style: Record<string, string> = {};
  for (const declaration of css.slice(0, 1000).toLowerCase().split(";")) {
    const [name = "", value = ""] = declaration.split(":").map((part) => part.trim());
    const allowed = ALLOWED.get(name);
    if (allowed?.[1].test(value)) style[allowed[0]] = value;
  }
  return style;
}
