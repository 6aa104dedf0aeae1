import { displayName } from "../../../runtime/common/rules/names.js";
import { hasFixedText } from "../../../runtime/common/rules/shape.js";
import { plural } from "../../model/common/plural.js";
import { loggerTerm, similarTerm } from "../../model/query/narrow.js";
import { isRequest } from "../../model/records/request-row.js";
import { isSameMessageRule, removeMessageRules } from "../../model/saved/edits.js";
import type { Pattern } from "../../model/shapes/tallies.js";
import { muteOfPattern } from "../../model/tree/pattern-mute.js";
import { storedLevel } from "../../model/tree/suppressed.js";
import type { Context } from "../context.js";
import { editAndTell } from "../edit-and-tell.js";
import { muteMessages } from "../messages/mute-messages.js";

/** The query's term for a pattern. A shape of only wildcards has none, since it would take the whole logger. */
export function termOf({ logger, shape }: Pattern): string | undefined {
  if (!shape.includes("*") || hasFixedText(shape)) return `(${loggerTerm(logger.name)} ${similarTerm(shape)})`;
}

export function hidePattern({ panel }: Context, pattern: Pattern): void {
  const term = termOf(pattern);
  if (term) panel.filter.addTerm(`-${term}`);
}

export function toggleAlone({ panel }: Context, pattern: Pattern): void {
  const term = termOf(pattern);
  if (!term) return;
  if (panel.filter.hasTerm(term)) panel.filter.removeTerm(term);
  else panel.filter.addTerm(term);
}

/** Mutes up to the level that the row shows. An imported log has no page to mute, and a request no call. */
export function togglePatternMute(context: Context, pattern: Pattern): void {
  if (context.panel.imported.peek() || isRequest(pattern)) return;
  const { name } = pattern.logger;
  const origin = context.panel.originOf(pattern.logger);
  const mute = muteOfPattern(origin, pattern);
  if (!mute) {
    muteMessages(context, origin, {
      logger: name,
      text: pattern.shape,
      level: storedLevel(origin, name, pattern.level),
    });
  } else if (mute.by === "rules") {
    const edit = removeMessageRules((rule) => mute.rules.some((other) => isSameMessageRule(rule, other)));
    const [only] = mute.rules.length === 1 ? mute.rules : [];
    editAndTell(
      context,
      origin,
      edit,
      only ? `Unmuted “${only.text}”.` : `Removed ${plural(mute.rules.length, "message rule")}.`,
    );
  } else {
    const text =
      mute.by === "code"
        ? "The app’s code mutes these messages, in its call of configure."
        : `All of ${displayName(name)} is muted. Unmute it in the tree.`;
    context.message.value = { text };
  }
}
