// Firefox's match patterns ignore ports, and a registered script takes no arguments. So the origin is the query of this
// script's URL. Firefox hides that URL from the page's world, so this runs in the extension's own.

import { ADMITTED } from "./admission.js";

/** The page's own view of its window. */
const { wrappedJSObject } = window as unknown as { wrappedJSObject: object };

const { fileName } = new Error() as Error & { fileName: string };
if (new URL(fileName).searchParams.get("origin") === window.origin) {
  Reflect.set(wrappedJSObject, Symbol.for(ADMITTED), true);
}
