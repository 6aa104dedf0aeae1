import { type BuildOptions, build } from "esbuild";
import { inRoot } from "./paths.js";

export interface Bundle {
  /** The code, if it was not written to a file. */
  text: string;
  /** The folders of the packages that went into it. */
  packages: string[];
}

/** Bundles one entry for the browser. */
export async function bundle(entry: string, options: BuildOptions): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: inRoot(""),
    entryPoints: [entry],
    bundle: true,
    format: "iife",
    target: "es2022",
    loader: { ".css": "text" },
    // Paths show in comments, and a store's reviewer must get the same bytes wherever node_modules really is.
    preserveSymlinks: true,
    metafile: true,
    write: !!options.outfile,
    logLevel: "warning",
    ...options,
  });
  const inputs = Object.values(metafile?.outputs ?? {}).flatMap((output) => Object.keys(output.inputs));
  const packages = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return { text: outputFiles?.[0]?.text ?? "", packages };
}
