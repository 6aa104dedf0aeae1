import { findMuteByIndex } from "../../api/mute-index.js";
import { compileMute, messageRulesOf } from "../../core/call-mutes.js";
import { effectiveRulesOf, reaches } from "../../core/gates.js";
import type { CallMute, DraftRecord, EffectiveRules, Hook, KeptCall, LoggerNode } from "../../core/hook.js";

/** The saved layer, as it is or as it was. */
export type Saved = Pick<Hook, "saved" | "settings">;

/** What one logger's kept calls would meet under some saved rules. */
export class Passing {
  private readonly byScopes = new Map<Hook["scopes"], EffectiveRules>();
  private readonly hook: Hook;
  private readonly mutes: Record<"withSite" | "withoutSite", CallMute[]>;

  constructor(
    hook: Hook,
    saved: Saved,
    private readonly node: LoggerNode,
  ) {
    this.hook = { ...hook, ...saved };
    const messages = messageRulesOf(this.hook, node.path).map(compileMute);
    const sites = this.rulesIn([]).sites.map(compileMute);
    // A call below its level has no call site. It is taken for a muted line's if it has that line's text.
    const byText = sites.filter(({ text }) => text).map(({ file: _, ...mute }) => mute);
    this.mutes = { withSite: [...messages, ...sites], withoutSite: [...messages, ...byText] };
  }

  /** The lowest level that passes outside any scope. */
  get threshold(): number {
    return this.rulesIn([]).threshold;
  }

  /** A call stays under the scopes that were open when it was made. */
  passes({ record, moment }: KeptCall): boolean {
    return reaches(record.level, this.rulesIn(moment.scopes)) && !this.mutesCall(record);
  }

  /** Whether a message rule or a site's rule silences the call, whatever the logger's level. */
  mutesCall({ level, args, site, leading }: Pick<DraftRecord, "level" | "args" | "site" | "leading">): boolean {
    const mutes = site ? this.mutes.withSite : this.mutes.withoutSite;
    return mutes.length > 0 && !!findMuteByIndex(this.hook, mutes, level, args.slice(0, leading), site);
  }

  private rulesIn(scopes: Hook["scopes"]): EffectiveRules {
    // On copies, so that the tree's own cache stays as it is.
    const rules =
      this.byScopes.get(scopes) ??
      effectiveRulesOf({ ...this.hook, scopes, cached: [] }, { ...this.node, verdict: undefined });
    this.byScopes.set(scopes, rules);
    return rules;
  }
}
