export { type Config, configure, type LoggerConfig, reset } from "./core/configure.js";
export { defineLevels } from "./core/define-levels.js";
export { disable, enable } from "./core/disable.js";
export { type Explanation, explain } from "./core/explain.js";
export { flush } from "./core/flush.js";
export { formatTree } from "./core/format-tree.js";
export { type Lazy, lazy } from "./core/lazy.js";
export { getLogger } from "./core/logger.js";
export { type Overrides, override } from "./core/override.js";
export { inScope, type ScopeConfig, scope, scoped, silence } from "./core/scope.js";
export type {
  Fields,
  Filter,
  Handler,
  Level,
  LevelName,
  Logger,
  // A plain `Logger` reduces to this, so an app's own declarations need the name for `export const log = getLogger()`.
  LoggerMethods,
  LogMethod,
  LogRecord,
  Rule,
  Settings,
  Site,
} from "./core/types.js";
export { type ConsoleOptions, consoleHandler } from "./handlers/console.js";
export { jsonFormat } from "./handlers/json-format.js";
export { type MemoryHandler, type MemoryOptions, memoryHandler } from "./handlers/memory.js";
export type { Format } from "./handlers/options.js";
export { type RedactOptions, redact } from "./handlers/redact.js";
export { textFormat } from "./handlers/text-format.js";
