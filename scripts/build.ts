import { rm } from "node:fs/promises";
import { buildExtension } from "./build/extension.js";
import { buildLibrary } from "./build/library.js";
import { inRoot } from "./build/paths.js";

await rm(inRoot("dist"), { recursive: true, force: true });
await Promise.all([buildLibrary(), buildExtension()]);
