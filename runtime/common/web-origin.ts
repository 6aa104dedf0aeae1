/** Whether the value is exactly one `http:` or `https:` origin. A `*` would be a wildcard in a match pattern. */
export function isWebOrigin(value: unknown): value is string {
  if (typeof value !== "string" || !/^https?:\/\/[^*]+$/.test(value)) return false;
  try {
    return new URL(value).origin === value;
  } catch {
    return false;
  }
}
