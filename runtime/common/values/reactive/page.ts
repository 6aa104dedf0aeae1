/** Globals of Vue, Svelte, and Solid in development. */
const GLOBAL_SIGNS = ["__VUE__", "__svelte", "Solid$$"];

const reactivePages = new WeakSet<object>();

export function noteReactiveState(global: object): void {
  reactivePages.add(global);
}

/**
 * Whether this is a page with a reactive library, where any of the app's code may read its state. A server is never
 * one: it runs no effects, and may exit before a microtask.
 */
export function isReactivePage(global: object): boolean {
  const { document } = global as { document?: Document };
  if (!document) return false;
  if (reactivePages.has(global)) return true;
  // Solid marks the document, and Angular its root element.
  const hasSign =
    GLOBAL_SIGNS.some((sign) => sign in global) ||
    "_$DX_DELEGATE" in document ||
    document.querySelector?.("[ng-version]");
  if (hasSign) noteReactiveState(global);
  return !!hasSign;
}
