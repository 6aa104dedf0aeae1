/** The arguments of a call as text, with `console.log`'s substitutions. */
export function formatMessage([...args]: readonly unknown[]): string {
  if (typeof args[0] === "string" && args.length > 1) {
    args.unshift(
      (args.shift() as string).replace(/%[sdifoOc%]/g, (token) => {
        if (token === "%%") return "%";
        if (!args.length) return token;
        const text = toText(args.shift());
        return token === "%c" ? "" : /[di]/.test(token) ? `${Number.parseInt(text, 10)}` : text;
      }),
    );
  }
  return args.map((arg) => toText(arg)).join(" ");
}

/** A value in brief. `seen` is given for a value inside another, whose strings are quoted. */
export function toText(value: unknown, seen?: unknown[]): string {
  try {
    if (seen && typeof value === "string") return `"${value}"`;
    // Errors, dates, URLs and the like describe themselves.
    const isList = (value as unknown[] | undefined)?.forEach;
    if (typeof value !== "object" || !value || (!isList && (value.toString ?? {}.toString) !== {}.toString)) {
      return String(value);
    }
    if (seen?.includes(value) || (seen?.length as number) > 3) return "…";
    const inner = (item: unknown): string => toText(item, [value, ...(seen ?? [])]);
    return isList
      ? `[${Array.from(value as unknown[], inner).join(", ")}]`
      : `{${Object.entries(value)
          .map(([key, item]) => `${key}: ${inner(item)}`)
          .join(", ")}}`;
  } catch {
    return "…";
  }
}
