import { cite } from "../../../runtime/common/files/file-error.js";
import { formatCount, plural } from "../common/plural.js";
import type { ImportedLog } from "./log-import.js";

const MAX_LISTED = 5;

function listOf(items: string[]): string {
  const shown = items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED), "others"] : items;
  return new Intl.ListFormat("en").format(shown);
}

function sentences(...parts: (string | false | 0 | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

/** What is on show, what is wrong with the file, and the format that was recognised. */
export function describeLog(log: ImportedLog): string {
  const { formats, records, otherLines, withoutTime, withoutZone, messageKey } = log.summary;
  const names = [...formats].map((format) => (format === "JSON" ? "an unknown logger" : format));
  const others = otherLines ? `, and ${plural(otherLines, "other line")}` : "";
  const some = (count: number): string => (count === records ? "Its records" : `${formatCount(count)} of them`);
  const have = (count: number): string => (count === 1 && records > 1 ? "has" : "have");
  return sentences(
    `Showing ${log.origin.name}.`,
    describeDamage(log),
    `It has ${plural(records, "record")} from ${listOf(names)}${others}.`,
    withoutTime && `${some(withoutTime)} ${have(withoutTime)} no time that the panel can read.`,
    withoutZone && "Times without a zone are read as local times.",
    messageKey && `Messages are taken from ${cite(messageKey)}.`,
  );
}

export function describeDamage({ summary: { invalid }, cutLine, endsEarly }: ImportedLog): string {
  const more = invalid.count > 1 ? `, like ${plural(invalid.count - 1, "later line")}` : "";
  return sentences(
    endsEarly && `It is cut off${cutLine ? ` in the record on line ${cutLine}` : ""}, and the rest is missing.`,
    !endsEarly && cutLine && `Its last line, ${cutLine}, is cut off and was left out.`,
    invalid.count && `Line ${invalid.firstLine} is not valid JSON${more}, and is shown as text.`,
  );
}

/** What could not be told of the levels. Empty if all are known. */
export function describeLevels({ doubts: { choices, numbering, custom, unranked } }: ImportedLog): string {
  const isCustom = custom.length > 0 && numbering === "pino";
  const levels = (names: string[]): string =>
    `${names.length > 1 ? "Levels" : "Level"} ${listOf(names)} ${names.length > 1 ? "are" : "is"} the app’s own`;
  const reading = numbering === "none" ? "shown as numbers" : `read as ${numbering}’s`;
  return sentences(
    isCustom && `${levels(custom.map(String))}. The other numbers are read in the usual way, where 30 is info.`,
    !isCustom && choices.length > 0 && `Its level numbers are ambiguous, and are ${reading}.`,
    unranked.length && `${levels(unranked.map(cite))}, of unknown severity. Filters place such levels just above info.`,
  );
}
