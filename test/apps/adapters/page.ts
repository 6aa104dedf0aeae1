import { createServer } from "vite";
import { onTestFinished } from "vitest";
import { writeFolder } from "../../support/index.js";
import { examplesOf } from "../../unit/docs/examples.js";

/** Gives the page `lines`, which has every record that reaches the root. */
export const KEEP_LINES = `
  import * as loggrove from "loggrove";
  Object.assign(window, { loggrove, lines: [] });
  loggrove.getLogger().addHandler({ emit: ({ name, message }) => lines.push(name + " " + message) });
`;

/** The example under a heading of docs/integrations.md, without its hidden declarations. */
export function exampleUnder(heading: string): string {
  const { code } = examplesOf("docs/integrations.md").find((example) => example.heading === heading);
  return code.replace(/^declare .*/gm, "");
}

/** What the page prints from now on. */
export function printedBy(page): string[] {
  const printed = [];
  page.on("console", (message) => printed.push(message.text()));
  return printed;
}

/** Starts Vite's dev server on these files, and returns its URL. */
export async function startVite(files: Record<string, string>, config = {}): Promise<string> {
  return startViteIn(await writeFolder({ "package.json": '{ "name": "shop" }', ...files }), config);
}

/** The same for a folder, whose files the test can then edit. */
export async function startViteIn(root: string, { server = {}, ...config } = {}): Promise<string> {
  const vite = await createServer({
    root,
    logLevel: "silent",
    ...config,
    server: { ...server, host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => vite.close());
  return (await vite.listen()).resolvedUrls.local[0];
}
