/** The arguments of a call as text, with `console.log`'s substitutions. */
export function formatMessage([...args]: readonly unknown[]): string {
  if (typeof args[0] === "string" && args.length > 1) {
    args.unshift(
      (args.shift() as string).replace(/%[sdifoOc%]/g, (token) => {
        if (token === "%%") return "%";
        if (!args.length) return token;
        const text = toText(args.shift());
        return token === "%c" ? "" : /[di]/.test(token) ? `${parseInt(text, 10)}` : text;
      }),
    );
  }
  return args.map((arg) => toText(arg)).join(" ");
}

/** A value in brief. `seen` is given for a value inside another, whose strings are quoted. */
export function toText(value: unknown, seen?: unknown[]): string {
  try {
    if (typeof value !== "object" || !value) return seen && typeof value === "string" ? `"${value}"` : String(value);
    const inner = (item: unknown): string => toText(item, [value, ...(seen ?? [])]);
    if (seen?.includes(value) || seen?.[3]) return "…";
    if ((value as unknown[]).forEach) return `[${Array.from(value as unknown[], inner).join(", ")}]`;
    // Errors, dates, URLs and the like describe themselves.
    if (value.toString && value.toString !== {}.toString) return String(value);
    return `{${Object.keys(value)
      .map((key) => `${key}: ${inner(value[key as never])}`)
      .join(", ")}}`;
  } catch {
    return "…";
  }
}
