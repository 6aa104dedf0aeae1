import { type Levels, METHOD_LEVELS } from "../../../runtime/common/rules/levels.js";
import { MAX_LEVELS } from "../records/limits.js";

/** Whose level numbers a log has. With `none`, they are shown as they are and say nothing of severity. */
export type Numbering = "pino" | "Loggrove" | "syslog" | "winston" | "none";

/** A record's level as its file gives it. */
export interface GivenLevel {
  level: string | number;
  /** Whether the record is surely pino's or bunyan's, which number their levels alike. */
  isPinos: boolean;
}

/** What could not be told of a log's levels. */
export interface LevelDoubts {
  /** The numberings that could be meant, if the log leaves that open. */
  choices: Numbering[];
  numbering: Numbering;
  /** Numbers that the app added to pino's or bunyan's. */
  custom: number[];
  /** Names of unknown severity. */
  unranked: string[];
}

/** Where other loggers' levels lie among the built-in ones. */
const RANKS: Levels = Object.assign(Object.create(null), {
  ...{ silly: 6, verbose: 14, http: 17, notice: 25 },
  ...{ err: 40, crit: 50, alert: 55, emerg: 60, emergency: 60 },
});

const NAMES: Record<Numbering, Partial<Record<number, string>>> = {
  pino: { 10: "trace", 20: "debug", 30: "info", 40: "warn", 50: "error", 60: "fatal" },
  Loggrove: Object.fromEntries(Object.entries(METHOD_LEVELS).map(([name, level]) => [level, name])),
  syslog: ["emerg", "alert", "crit", "error", "warning", "notice", "info", "debug"],
  winston: ["error", "warn", "info", "http", "verbose", "debug", "silly"],
  none: {},
};

/** Like `3 is error`, to tell numberings apart. */
export function exampleOf(numbering: Numbering): string {
  const number = numbering === "pino" || numbering === "Loggrove" ? 30 : 3;
  return `${number} is ${NAMES[numbering][number]}`;
}

/** The levels of a log's foreign records. What a number means can depend on records that come later in the file. */
export class ForeignLevels {
  private readonly given: GivenLevel[] = [];
  private readonly standIns = new Map<string, number>();

  /** A negative number that stands for the level until `settle`, or nothing if there are too many levels. */
  standInFor(given: GivenLevel): number | undefined {
    const key = typeof given.level === "string" ? `:${given.level}` : `${given.level} ${given.isPinos}`;
    if (!this.standIns.has(key) && this.given.length < MAX_LEVELS) this.standIns.set(key, -this.given.push(given));
    return this.standIns.get(key);
  }

  /** Adds the log's level names to `levels`, and tells what each stand-in means. */
  settle(
    levels: Levels,
    { hasOwnRecords, chosen }: { hasOwnRecords: boolean; chosen: Numbering | undefined },
  ): { meanings: Map<number, number>; doubts: LevelDoubts } {
    const numbers = (isPinos: boolean): number[] =>
      this.given.flatMap((each) => (typeof each.level === "number" && each.isPinos === isPinos ? each.level : []));
    const [pinos, unsigned] = [numbers(true), numbers(false)];
    const custom = pinos.filter((number) => !NAMES.pino[number]).sort((a, b) => a - b);
    // pino can be given other numbers altogether, even ones that fall as severity rises.
    const isRenumbered = custom.length > 0 && custom.length === pinos.length;
    const open = isRenumbered ? [...pinos, ...unsigned] : unsigned;
    const areSmall = open.every((number) => NAMES.syslog[number]);
    // Records that do not say whose they are go with the rest of the file, if that is all of one kind.
    const isPlain = !isRenumbered && !areSmall && pinos.length > 0 !== hasOwnRecords;
    const isOpen = open.length > 0 && !isPlain;
    const numbering = chosen ?? (isOpen ? "none" : pinos.length ? "pino" : "Loggrove");
    const candidates: Numbering[] = areSmall ? ["syslog", "winston"] : ["pino", "Loggrove"];
    const choices: Numbering[] = isOpen ? [...candidates, "none"] : custom.length ? ["pino", "none"] : [];

    const unranked: string[] = [];
    const rankName = (name: string): number => {
      // Just above `info`, so that they are neither coloured nor dimmed.
      levels[name] ??= RANKS[name] ?? (METHOD_LEVELS.info * 1000 + unranked.push(name)) / 1000;
      return levels[name];
    };
    const rankNumber = (number: number, among: Numbering): number => {
      const name = NAMES[among][number];
      if (name) return rankName(name);
      if (among === "Loggrove") return number;
      const betweenPinos = number < 20 ? number / 2 : number - 10;
      // The file's number is its name. Without a numbering they all lie between 21 and 22, in their order.
      levels[number] ??= among === "pino" ? betweenPinos : 21 + number / (number + 100);
      return levels[number];
    };
    const meanings = new Map<number, number>();
    this.given.forEach(({ level, isPinos }, index) => {
      const among = isPinos && isOpen && !isRenumbered ? "pino" : numbering;
      meanings.set(-index - 1, typeof level === "string" ? rankName(level) : rankNumber(level, among));
    });
    return { meanings, doubts: { choices, numbering, custom: isOpen ? [] : custom, unranked } };
  }
}
