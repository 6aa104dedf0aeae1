export type Action = [label: string, run: () => void];

/** A line below the records. */
export interface Notice {
  text: string;
  isWarning?: boolean;
  /** It cannot be dismissed, because its action is the only way out. */
  isLasting?: boolean;
  actions?: Action[];
}
