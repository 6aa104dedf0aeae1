import { Passing } from "../../../agent/rewind/passing.js";
import { createLayer, resolveRules } from "../../../common/rules/resolve.js";
import type { Settings } from "../../../common/settings/types.js";
import { hook } from "../../../core/current-hook.js";
import type { DraftRecord, LoggerNode } from "../../../core/hook.js";
import { applySettings } from "../../../core/mirror.js";
import { mergeSettings } from "../merge-settings.js";
import type { Setup } from "../protocol.js";

interface LoggerRules {
  isMuted: boolean;
  /** The level that the test's own rules give it; 0 if they give none. */
  testLevel: number;
  passing: Passing;
  /** The same, and the mute, by the test's rules alone. */
  alone: Passing;
  isMutedByTest: boolean;
}

/** Lays a test's rules over the page's saved ones, in memory only, and says what they make of a call. */
export class TestRules {
  private setup: Omit<Setup, "binding"> = { settings: { version: 1 } };
  private layer = createLayer({});
  private appSettings = hook.settings;
  private readonly cache = new Map<LoggerNode, LoggerRules>();
  private revision = -1;

  constructor() {
    let merged = hook.settings;
    // The app's `override`, or another tab's, replaces the saved layer. The test's rules must outlast that.
    Object.defineProperty(hook, "settings", {
      get: () => merged,
      set: (given: Settings) => {
        this.appSettings = given;
        merged = mergeSettings(given, this.setup.settings);
        hook.saved = createLayer(merged.loggers);
      },
    });
  }

  apply(setup: Setup): void {
    this.setup = setup;
    this.layer = createLayer(setup.settings.loggers);
    applySettings(hook, this.appSettings);
  }

  /** Any layer's mute counts. Of the levels only the test's `off` does, since the others hide what a failure needs. */
  mutesLogger(node: LoggerNode): boolean {
    const { isMuted, testLevel } = this.of(node);
    return isMuted || testLevel === Infinity;
  }

  mutesCall(node: LoggerNode, record: DraftRecord): boolean {
    return this.of(node).passing.mutesCall(record);
  }

  /** Whether a call would pass if the app had no rules. */
  passes(node: LoggerNode, call: Pick<DraftRecord, "level" | "args" | "site">): boolean {
    const { isMutedByTest, testLevel, alone } = this.of(node);
    return !isMutedByTest && call.level >= testLevel && !alone.mutesCall(call);
  }

  /** The app's levels are not asked: a production build may have turned everything off. */
  fails(node: LoggerNode, level: number): boolean {
    return level >= (this.setup.failOn ?? Number.NaN) && level >= this.of(node).testLevel;
  }

  private of(node: LoggerNode): LoggerRules {
    if (this.revision !== hook.revision) this.cache.clear();
    this.revision = hook.revision;
    let rules = this.cache.get(node);
    if (!rules) {
      const { muteRule } = resolveRules([...hook.scopes, hook.saved, hook.code], node.path, hook.levels);
      const own = resolveRules([this.layer], node.path, hook.levels);
      const passing = new Passing(hook, { saved: hook.saved, settings: hook.settings }, node);
      const alone = new Passing({ ...hook, messages: [] }, { saved: this.layer, settings: this.setup.settings }, node);
      const testLevel = own.levelRule ? own.level : 0;
      rules = { isMuted: !!muteRule?.muted, testLevel, passing, alone, isMutedByTest: !!own.muteRule?.muted };
      this.cache.set(node, rules);
    }
    return rules;
  }
}
