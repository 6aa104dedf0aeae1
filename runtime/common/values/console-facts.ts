/** What the console knows of a call besides its arguments. The panel's export has it too: add to it, never change it. */
export interface ConsoleFacts {
  /** Given for the methods that are drawn in a way of their own. */
  method?: "group" | "groupCollapsed" | "table" | "trace" | undefined;
  /** The numbers of the groups that were open, outermost first. */
  groups?: readonly number[] | undefined;
  /** The number of the group that this call opens. One that is nested too deeply has none. */
  opens?: number | undefined;
  /** The columns that were chosen for a table. */
  columns?: string[] | undefined;
  /** A trace's stack, a frame to a line. */
  stack?: string | undefined;
  /** A limit has cut the stack, or the list of columns. */
  cut?: true | undefined;
  /** React's StrictMode was running the code a second time. */
  repeat?: true | undefined;
}

export const MAX_GROUP_DEPTH = 20;
export const MAX_TRACE_FRAMES = 100;
