// Which of a message's words change, going by other messages that are laid out like it. In doubt a word stays, since a
// shape that is too narrow costs a click, and one that is too wide loses a message.

import { METHOD_LEVELS } from "../../../runtime/common/rules/levels.js";
import type { Draft } from "./draft.js";
import { isConstant, isKeyword } from "./words.js";

/** How many different messages show that a word is a value: as a rule, beside one fixed word, and in doubt. */
const ENOUGH = { plain: 3, terse: 6, doubtful: 20 };

export interface Sample {
  draft: Draft;
  level: number;
  /** The line and column of the call, where they are known. */
  position: string | undefined;
}

export interface ChangingWords {
  /** Indexes into the draft's words. */
  places: number[];
  /** Whether there is so much evidence that no further message could undo it. */
  isSettled: boolean;
}

/** A message that differs from the one in question at these places. */
interface Variant {
  sample: Sample;
  places: number[];
}

/** All the samples have the same gaps between their words. */
export function findChangingWords(own: Sample, samples: readonly Sample[]): ChangingWords {
  // One word of any kind may change, or several if they all look like names.
  const byNames: Variant[] = [];
  const byWord = new Map<number, Variant[]>();
  for (const sample of samples) {
    const places = placesThatDiffer(own.draft, sample.draft);
    const [first] = places;
    if (first === undefined) continue;
    const variant = { sample, places };
    if (places.every((place) => isName(own.draft, place) && isName(sample.draft, place))) byNames.push(variant);
    if (places.length === 1) byWord.get(first)?.push(variant) ?? byWord.set(first, [variant]);
  }
  const groups = [byNames, ...byWord.values()].sort((a, b) => b.length - a.length);
  for (const variants of groups) {
    const changing = weigh(own, variants);
    if (changing) return changing;
  }
  return { places: [], isSettled: false };
}

/** Gives none for messages that cannot be variants of each other. */
function placesThatDiffer(own: Draft, other: Draft): number[] {
  const places: number[] = [];
  let plainWords = 0;
  for (let place = 0; place < own.words.length; place++) {
    if (own.words[place] === other.words[place]) continue;
    places.push(place);
    if (!isName(own, place)) plainWords++;
    if (plainWords && places.length > 1) return [];
  }
  return places;
}

/** Quoted, assigned, part of a path, capitalised within the sentence, or joined as an identifier is. */
function isName({ words, gaps }: Draft, place: number): boolean {
  return /["'`=/]$/.test(gaps[place] as string) || (place > 0 && /^\p{Lu}|[_.]/u.test(words[place] as string));
}

function weigh(own: Sample, variants: Variant[]): ChangingWords | undefined {
  if (variants.length + 1 < ENOUGH.plain) return;
  const alike = variants.filter((variant) => !isOtherMessage(own, variant));
  const places = [...new Set(alike.flatMap((variant) => variant.places))];
  const fixedWords = own.draft.words.length - places.length;
  // The name in a warning is what the warning is about: each missing prop is a fault of its own.
  const isDoubtful =
    own.level >= METHOD_LEVELS.warn ||
    alike.length < variants.length ||
    places.some((place) => isConstant(own.draft.words[place] as string));
  const enough = isDoubtful ? ENOUGH.doubtful : fixedWords > 1 ? ENOUGH.plain : ENOUGH.terse;
  const count = alike.length + 1;
  if (fixedWords && count >= enough) return { places, isSettled: count > ENOUGH.doubtful };
}

function isOtherMessage(own: Sample, { sample, places }: Variant): boolean {
  if (own.position && sample.position && own.position !== sample.position) return true;
  return places.some((place) => [own, sample].some(({ draft }) => isKeyword(draft.words[place] as string)));
}
