export { expect } from "@playwright/test";
export { test } from "./fixtures.js";
export type { LogFixtures, LogOptions, Logs, RecordMatch, RecordPattern, TestRecord, WaitOptions } from "./types.js";
