import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** Runs tsc on some modules, against the source and with its settings. Returns the errors, or `""`. */
export function typeCheck(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "loggrove-types-"));
  const project = {
    "package.json": JSON.stringify({ type: "module" }),
    "tsconfig.json": JSON.stringify({
      extends: resolve("tsconfig.json"),
      include: ["*.ts", resolve("devtools-panel/css.d.ts")],
    }),
  };
  try {
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    for (const [name, text] of Object.entries({ ...project, ...files })) writeFileSync(join(folder, name), text);
    const tsc = [resolve("node_modules/typescript/bin/tsc"), "--pretty", "false"];
    const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: "utf8" });
    return status === 0 ? "" : `tsc failed:\n${stdout}${stderr}`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
