/** Names the global symbol under which a captured page keeps the function that undoes the capture. */
export const CAPTURE_KEY = "loggrove.extension.capture";
