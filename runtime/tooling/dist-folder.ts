import { fileURLToPath } from "node:url";
import { pathOfId } from "./packages.js";

/** The installed package's `dist`, with a slash at its end. The build writes this file anew for CommonJS. */
export const DIST_FOLDER: string = pathOfId(fileURLToPath(new URL("../../", import.meta.url)));
