import { deliveryOf } from "../api/delivery.js";
import { toJson } from "../common/json.js";
import { type Report, type Rules, WIRE_OFF } from "../common/protocol.js";
import type { Layer, NamedRule } from "../common/rules/resolve.js";
import { type Hook, type LoggerNode, STEP } from "../core/hook.js";

export type Changes = Pick<Report, "loggers" | "rules" | "suppressed" | "wiring" | "redacts">;

/** Patterns come last and earliest first, the order in which a layer is made from them. */
function rulesOf({ names, patterns }: Layer): NamedRule[] {
  const named = [...names.values()].filter((rule) => !patterns.includes(rule));
  return [...named, ...[...patterns].reverse()]
    .filter(({ level, muted }) => (level ?? muted) !== undefined)
    .map(({ name, level, muted }) => ({ name, level: level ?? undefined, muted: muted ?? undefined }));
}

/** Finds what changed in a tree since the last look, so that an idle page sends nothing. */
export class TreeChanges {
  private loggers = 0;
  private revision = -1;
  private redacts = false;
  private readonly counted = new WeakMap<LoggerNode, LoggerNode["suppressed"]>();
  private readonly sent = { rules: "", wiring: "" };

  constructor(private readonly hook: Hook) {}

  take(inspect: string | undefined): Changes {
    const { hook } = this;
    const changes: Changes = {};
    if (hook.nodes.size > this.loggers) changes.loggers = [...hook.nodes.keys()].slice(this.loggers);
    this.loggers = hook.nodes.size;

    if (!this.redacts && hook.steps[STEP.redact]) changes.redacts = this.redacts = true;

    const isRevised = hook.revision !== this.revision;
    this.revision = hook.revision;
    const rules = isRevised && this.ifChanged("rules", this.rules());
    if (rules) changes.rules = rules;
    // Every logger that was called since the last revision is in `hook.cached`.
    const suppressed = this.newCounts(isRevised ? hook.nodes.values() : hook.cached);
    if (suppressed.length) changes.suppressed = suppressed;

    if (inspect === undefined) return changes;
    const wiring = this.ifChanged("wiring", { ...deliveryOf(hook, inspect), logger: inspect });
    if (wiring) changes.wiring = wiring;
    return changes;
  }

  private rules(): Rules {
    const { levels, code, messages, scopes } = this.hook;
    return {
      levels,
      code: rulesOf(code),
      messages,
      scopes: scopes.map((scope) => ({ label: scope.label, rules: rulesOf(scope) })),
    };
  }

  private ifChanged<Value>(key: "rules" | "wiring", value: Value): Value | undefined {
    const json = toJson(value, (member) => (member === Infinity ? WIRE_OFF : member));
    if (json === this.sent[key]) return;
    this.sent[key] = json;
    return JSON.parse(json);
  }

  private newCounts(nodes: Iterable<LoggerNode>): NonNullable<Report["suppressed"]> {
    const counts: Report["suppressed"] = [];
    for (const node of nodes) {
      const found = counts.length;
      for (const key of Object.keys(node.suppressed)) {
        const count = (node.suppressed[key] ?? 0) - (this.counted.get(node)?.[key] ?? 0);
        if (count > 0) counts.push([node.name, key, count]);
      }
      if (counts.length > found) this.counted.set(node, { ...node.suppressed });
    }
    return counts;
  }
}
