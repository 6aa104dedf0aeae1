import type { RE2JS } from "re2js";
import type { Levels } from "../../../runtime/common/rules/levels.js";
import { findLevel, levelNames } from "../../../runtime/common/rules/levels.js";
import { normaliseName, pathOf } from "../../../runtime/common/rules/names.js";
import { matches } from "../../../runtime/common/rules/pattern.js";
import type { CallSite } from "../records/call-site.js";
import type { Test } from "../records/matches.js";
import type { RowLogger } from "../records/row.js";
import type { Source } from "../records/source.js";
import { fieldTest } from "./field-test.js";
import { type Node, parseQuery } from "./parse.js";
import { compileRegex } from "./regex.js";
import { shapeHighlights, shapeTest } from "./shape-test.js";
import { type Keyword, reject } from "./tokens.js";

export interface Query {
  text: string;
  /** Makes the test as of a moment, which `age:` counts back from. */
  testAt(now: number): Test;
  /** What to highlight: text in lower case, and expressions. */
  highlights: (string | RE2JS)[];
  keywords: Set<Keyword>;
}

type Maker = Query["testAt"];

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** Throws a `QueryError` that says what is wrong. */
export function compileQuery(text: string, levels: Levels): Query {
  const highlights: Query["highlights"] = [];
  const keywords = new Set<Keyword>();
  const compile = (node: Node, isWanted: boolean): Maker => {
    switch (node.kind) {
      case "and":
      case "or": {
        const makers = node.parts.map((part) => compile(part, isWanted));
        const join = node.kind === "and" ? both : either;
        return (now) => (makers.length ? makers.map((make) => make(now)).reduce(join) : () => true);
      }
      case "not": {
        const make = compile(node.part, !isWanted);
        return (now) => negate(make(now));
      }
      case "text": {
        const lower = foldSigma(node.text.toLowerCase());
        if (isWanted && lower) highlights.push(lower);
        if (lower.includes("σ")) return () => (row) => foldSigma(row.text).includes(lower);
        return () => (row) => row.text.includes(lower);
      }
      case "regex": {
        const regex = compileRegex(node.source);
        if (isWanted) highlights.push(regex);
        return () => (row) => regex.test(row.text);
      }
      case "field": {
        const test = fieldTest(node.key, node.operator, node.value);
        return () => test;
      }
      case "keyword":
        keywords.add(node.keyword);
        if (node.keyword !== "like") return keywordTest(node.keyword, node.value.toLowerCase(), levels);
        if (isWanted) highlights.push(...shapeHighlights(node.value).map((fixed) => foldSigma(fixed.toLowerCase())));
        return () => shapeTest(node.value);
    }
  };
  return { text, testAt: compile(parseQuery(text), true), highlights, keywords };
}

/** The one letter whose lower case depends on where in a word it stands. */
export function foldSigma(lower: string): string {
  return lower.replaceAll("ς", "σ");
}

export function both(one: Test, other: Test): Test {
  return (row) => one(row) && other(row);
}

function either(one: Test, other: Test): Test {
  return (row) => one(row) || other(row);
}

function negate(test: Test): Test {
  return (row) => !test(row);
}

/** Many records share each logger, call site and source. */
function remembering<Key>(decide: (key: Key) => boolean): (key: Key) => boolean {
  const answers = new Map<Key, boolean>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined) {
      answer = decide(key);
      answers.set(key, answer);
    }
    return answer;
  };
}

function keywordTest(keyword: Exclude<Keyword, "like">, value: string, levels: Levels): Maker {
  switch (keyword) {
    case "logger": {
      const pattern = normaliseName(value);
      const isInside = remembering(({ name }: RowLogger) =>
        pathOf(name.toLowerCase()).some((ancestor) => matches(pattern, ancestor) || (!name && pattern === "root")),
      );
      return () => (row) => isInside(row.logger);
    }
    case "level": {
      // An imported level may be named by another logger's number.
      const level =
        findLevel(levels, value) ??
        (/^\d+$/.test(value) ? Number(value) : undefined) ??
        reject(`“${value}” is not a level: ${levelNames(levels).slice(0, -1).join(", ")} or a number.`);
      return () => (row) => row.level >= level;
    }
    case "file":
      return () => {
        const isInFile = remembering(
          (callSite: CallSite | undefined) => !!callSite?.places.some((place) => place.toLowerCase().includes(value)),
        );
        return (row) => isInFile(row.callSite);
      };
    case "frame": {
      const isMeant = remembering(
        ({ kind, label }: Source) => label.toLowerCase().includes(value) || value === (kind === "page" ? "top" : kind),
      );
      return () => (row) => isMeant(row.source);
    }
    case "age": {
      const [, amount, unit = ""] = /^(\d+(?:\.\d+)?)(ms|[smhd])$/.exec(value) ?? [];
      const span = Number(amount) * (UNITS[unit] ?? reject("An age is a number and a unit, like 30s, 5m, 2h or 1d."));
      return (now) => (row) => row.time >= now - span;
    }
  }
}
