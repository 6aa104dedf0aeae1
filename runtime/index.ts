export { type Config, configure, type LoggerConfig, reset } from "./api/configure.js";
export { type Explanation, explain } from "./api/explain.js";
export { flush } from "./api/flush.js";
export { formatTree } from "./api/format-tree.js";
export { type Lazy, lazy } from "./api/lazy.js";
export { defineLevels, disable, enable } from "./api/levels.js";
export { override } from "./api/override.js";
export type { Overrides } from "./api/read-settings.js";
export { inScope, type ScopeConfig, scope, scoped, silence } from "./api/scope.js";
export type { Level, LevelName } from "./common/rules/levels.js";
export type { MessageRule, Rule, Settings, Site } from "./common/settings/types.js";
export { getLogger } from "./core/logger.js";
export type {
  Fields,
  Filter,
  Handler,
  Logger, // A plain `Logger` reduces to this, so an app's own declarations need the name for `export const log = getLogger()`.
  LoggerMethods,
  LogMethod,
  LogRecord,
} from "./core/types.js";
export type { Format } from "./formats/format.js";
export { jsonFormat } from "./formats/json.js";
export { textFormat } from "./formats/text.js";
export { type ConsoleOptions, consoleHandler } from "./handlers/console.js";
export { type MemoryHandler, type MemoryOptions, memoryHandler } from "./handlers/memory.js";
export { type RedactOptions, redact } from "./redact/redact.js";
