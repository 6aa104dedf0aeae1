const ISO_TIME = /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/;
/** From here a count of milliseconds is in 1973 or later. A count of seconds stays below it until the year 5138. */
const LEAST_MILLISECONDS = 1e11;

export interface Time {
  time: number;
  hasZone: boolean;
}

const NO_TIME: Time = { time: Number.NaN, hasZone: true };

/** For Loggrove's own format. `NaN` for what is not a time, or might be read as another than was meant. */
export function readExactTime(given: unknown): number {
  if (typeof given === "number") return given >= LEAST_MILLISECONDS ? new Date(given).getTime() : Number.NaN;
  const { time, hasZone } = readIsoTime(given);
  return hasZone ? time : Number.NaN;
}

/** Also reads seconds, microseconds and nanoseconds since the epoch, and takes a time without a zone as local. */
export function readAnyTime(given: unknown): Time {
  const isCount =
    typeof given === "string" ? /^\d+$/.test(given) : typeof given === "number" || typeof given === "bigint";
  if (!isCount) return readIsoTime(given);
  const count = Number(given);
  // Up to the year 2100, so that digits like 20260301120000 are not taken for a count.
  const time = [count * 1e3, count, count / 1e3, count / 1e6].find((ms) => ms >= LEAST_MILLISECONDS && ms < 4.1e12);
  return time ? { time: Math.floor(time), hasZone: true } : NO_TIME;
}

function readIsoTime(given: unknown): Time {
  const text =
    typeof given === "string"
      ? given
          .trim()
          .toUpperCase()
          .replace(/ (?=[Z+-])/, "")
      : "";
  const [, date, day, zone] = ISO_TIME.exec(text) ?? [];
  // Engines roll 30 February over into March.
  const isReal = date && (Number(day) <= 28 || new Date(date).getUTCDate() === Number(day));
  if (!isReal) return NO_TIME;
  return { time: Date.parse(text.replace(" ", "T")), hasZone: !!zone };
}
