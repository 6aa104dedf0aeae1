// What a script tag puts on `loggrove`. Without a bundler there are no other entry points, so this has all that need
// no other package. The panel is far larger, and is a file of its own.
export * from "../../runtime/adapters/index.js";
export * from "../../runtime/handlers/http/index.js";
export * from "../../runtime/handlers/store/index.js";
export * from "../../runtime/index.js";
export * from "../../runtime/worker/index.js";
