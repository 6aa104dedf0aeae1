// What a browser must grant, and register, for one origin.

import type { Permissions, Scripting } from "webextension-polyfill";

export type Engine = "chromium" | "firefox";

export function engineOf(extensionUrl: string): Engine {
  return extensionUrl.startsWith("moz-extension:") ? "firefox" : "chromium";
}

/** Chromium reads a pattern without a port as any port. Firefox matches nothing with one. */
export function patternOf(origin: string, engine: Engine): string {
  const { protocol, hostname, port } = new URL(origin);
  if (engine === "firefox") return `${protocol}//${hostname}/*`;
  return `${protocol}//${hostname}:${port || (protocol === "https:" ? 443 : 80)}/*`;
}

export function permissionsFor(origin: string, engine: Engine): Permissions.Permissions {
  return { permissions: ["scripting"], origins: [patternOf(origin, engine)] };
}

/** A gate, and then the script that it admits. After a restart Firefox runs scripts in the order of their ids. */
export function scriptsFor(origin: string, engine: Engine): Scripting.RegisteredContentScript[] {
  const shared = {
    matches: [patternOf(origin, engine)],
    runAt: "document_start" as const,
    allFrames: true,
    // For `about:blank`, `srcdoc` and `blob:` frames.
    matchOriginAsFallback: true,
  };
  const main = { ...shared, id: `${origin} main`, world: "MAIN" as const };
  if (engine === "chromium") return [{ ...main, js: ["chromium-gate.js", "always.js"] }];
  return [
    { ...shared, id: `${origin} gate`, js: [`firefox-gate.js?${new URLSearchParams({ origin })}`] },
    { ...main, js: ["always.js"] },
  ];
}
