export const MAX_LOGGERS = 100_000;
export const MAX_SEGMENTS = 64;

/** How deeply log calls may nest. Handlers that log to each other would otherwise multiply their records. */
export const MAX_NESTING = 4;

/** How many records wait for a panel, and how many if one was open before the reload. */
export const DEFAULT_BACKLOG = 1000;
export const RELOAD_BACKLOG = 10_000;
