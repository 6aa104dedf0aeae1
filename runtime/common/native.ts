/** Whether a function is the platform's own, and not the page's. */
export function isNative(fn: unknown): boolean {
  if (typeof fn !== "function") return false;
  // The app's own bound functions print as native code too.
  const name: unknown = Object.getOwnPropertyDescriptor(fn, "name")?.value;
  if (typeof name === "string" && name.startsWith("bound ")) return false;
  return /\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(fn).slice(-40));
}
