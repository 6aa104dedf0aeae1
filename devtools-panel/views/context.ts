import { type Signal, signal } from "@preact/signals";
import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Panel } from "../model/panel.js";
import type { OpenMenu } from "./controls/menu.js";
import type { ListState } from "./records/list-state.js";

export interface Action {
  label: string;
  run(): void;
}

export interface Message {
  text: ComponentChildren;
  /** An error stays until it is dismissed. */
  isError?: boolean;
  /** It tells of rows to read. It then stays as long as one with actions, and keeps off the end of a narrow list. */
  isAboutRows?: boolean;
  /** What else it offers, before Undo. */
  actions?: Action[];
  undo?(): void;
}

/** A log that is being read. */
export interface Opening {
  name: string;
  /** From 0 to 1. A small file is done before it has one. */
  share: Signal<number | undefined>;
  cancel(): void;
}

/** The panel's state, and the things that float above its views, one of each at a time. */
export interface Context {
  panel: Panel;
  menu: Signal<OpenMenu | undefined>;
  dialog: Signal<ComponentChildren>;
  message: Signal<Message | undefined>;
  opening: Signal<Opening | undefined>;
  /** The record list, while it is on show. */
  list: Signal<ListState | undefined>;
}

export const PanelContext = createContext<Context>(undefined as never);

export function createContextValue(panel: Panel): Context {
  return {
    panel,
    menu: signal(undefined),
    dialog: signal(undefined),
    message: signal(undefined),
    opening: signal(undefined),
    list: signal(undefined),
  };
}

export function usePanel(): Context {
  return useContext(PanelContext);
}
