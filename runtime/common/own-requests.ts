// How the panel tells the agent's requests for source maps from the app's. Neither sign reaches a server or a cache.

/** Ends each address. Only Firefox reports it. */
export const OWN_FRAGMENT = "#loggrove-source-map";
/** The function that makes each request. Only Chromium reports it. */
export const OWN_FUNCTION = "loggroveFetchSourceMap";
