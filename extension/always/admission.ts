/** A gate sets this global symbol on a window of the chosen origin. The registered script does nothing without it. */
export const ADMITTED = "loggrove.extension.admitted";
