import { toJson } from "../../../runtime/common/json.js";
import type { Snapshot } from "../../../runtime/common/values/types.js";
import { type Draft, draftOf } from "./draft.js";

const MAX_DRAFTS = 1000;
const MAX_KEY_LENGTH = 500;
const NUMBER = /\b\d+/g;

/** Most records repeat the leading arguments of a recent one, but for their numbers. */
export class DraftCache {
  private readonly byArguments = new Map<string, Draft>();
  private readonly butForNumbers = new Map<string, Draft>();

  get(leadingArgs: Snapshot[]): Draft {
    const json = toJson(leadingArgs);
    if (json.length > MAX_KEY_LENGTH) return draftOf(leadingArgs);
    const general = json.replace(NUMBER, "0");
    const cached = this.butForNumbers.get(general) ?? this.byArguments.get(json);
    if (cached) return cached;

    const draft = draftOf(leadingArgs);
    // A draft that has kept a digit, as in an error's code, may not suit other numbers.
    const [drafts, key] = /\d/.test(draft.text) ? [this.byArguments, json] : [this.butForNumbers, general];
    if (drafts.size >= MAX_DRAFTS) drafts.clear();
    drafts.set(key, draft);
    return draft;
  }
}
