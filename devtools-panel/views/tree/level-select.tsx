import type { VNode } from "preact";
import type { Level, Levels } from "../../../runtime/common/rules/levels.js";
import { findLevel, levelNames, nameOfLevel } from "../../../runtime/common/rules/levels.js";

interface Props {
  label: string;
  title?: string;
  levels: Levels;
  /** The level in the saved settings, if they have one. */
  saved: Level | undefined;
  /** What to show when they have none, like `warn · code`. */
  otherwise: string;
  tabIndex?: number;
  onChange(level: Level | undefined): void;
}

export function LevelSelect({ label, title, levels, saved, otherwise, tabIndex, onChange }: Props): VNode {
  const number = findLevel(levels, saved);
  const value = saved === undefined ? "inherit" : number === undefined ? `${saved}` : nameOfLevel(levels, number);
  // A saved level may be a bare number, or a name that the page has not defined yet.
  const names = new Set(["inherit", ...levelNames(levels), value]);
  const textOf = (name: string): string => {
    if (name !== value) return name;
    return saved === undefined ? otherwise : `${name} · ${number === undefined ? "not defined" : "panel"}`;
  };
  return (
    <select
      class={`level-select ${saved === undefined ? "" : "saved"}`}
      aria-label={label}
      title={title}
      tabIndex={tabIndex}
      value={value}
      onClick={(event) => event.stopPropagation()}
      onChange={({ currentTarget }) => onChange(currentTarget.value === "inherit" ? undefined : currentTarget.value)}
    >
      {[...names].map((name) => (
        <option key={name} value={name}>
          {textOf(name)}
        </option>
      ))}
    </select>
  );
}
