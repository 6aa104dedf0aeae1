export const TOO_LATE_TO_RUN =
  "This call was suppressed, so no handler got it, and the app’s filters and lazy values were not run.";

export const TOO_OLD = "This app’s Loggrove is too old to keep suppressed calls. Update it to rewind.";
