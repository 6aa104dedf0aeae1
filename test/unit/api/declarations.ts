import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import tsconfig from "../../../tsconfig.json" with { type: "json" };

interface Declaration {
  name: string;
  text: string;
  file: string;
}

/** The source file of each entry point. */
export const ENTRIES = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({ name, path }));

const DECLARED = /^(export )?(default )?(?:declare )?(?:abstract )?(?:function|const|class|interface|type|enum) (\w+)/;
const LISTED = /^(import|export) (?:type )?\{([^}]*)\}(?: from "(.*)")?;/;

/**
 * Each entry point's exports, then the types that they lead to but no entry point exports. It has no comments and no
 * file names, and is in order of name, so that only a change that an app could notice changes it.
 */
export function publicDeclarations(): string {
  const folder = mkdtempSync(join(tmpdir(), "loggrove-api-"));
  try {
    emitDeclarations(folder);
    const reached = new Map<string, Declaration>();
    const sections = ENTRIES.map(({ name, path }) => {
      const file = join(folder, "types", path.replace(/\.ts$/, ".d.ts"));
      const declarations = exportsOf(file).flatMap((exported) => find(file, exported));
      for (const declaration of declarations) reached.set(declaration.text, declaration);
      return section(name, declarations);
    });
    const exported = reached.size;
    for (const { text, file } of reached.values()) {
      for (const used of typesIn(text, file)) reached.set(used.text, used);
    }
    return [...sections, section("Not exported", [...reached.values()].slice(exported))].join("\n");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function emitDeclarations(folder: string): void {
  const only = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, removeComments: true };
  const project = {
    extends: resolve("tsconfig.json"),
    compilerOptions: { ...only, rootDir: resolve(), outDir: "types" },
    include: ENTRIES.map(({ path }) => resolve(path)),
  };
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  execFileSync(process.execPath, [resolve("node_modules/typescript/bin/tsc"), "-p", folder]);
}

/** tsc starts each statement, and nothing else, with a letter in the first column. */
function statementsOf(file: string): string[] {
  return readFileSync(file, "utf8")
    .replaceAll("\r", "")
    .trim()
    .split(/\n(?=\w)/);
}

/** The names in `{ type A, b as c }`, each as it is there and as it is here. */
function namesIn(list: string): { there: string; here: string }[] {
  const names = [...list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)];
  return names.map(([, there, here = there]) => ({ there, here }));
}

function exportsOf(file: string): string[] {
  const names = statementsOf(file).flatMap((statement) => {
    if (!statement.startsWith("export ")) return [];
    const name = DECLARED.exec(statement)?.[3];
    const list = LISTED.exec(statement)?.[2];
    if (!name && list === undefined) throw new Error(`An entry point must list its names, but has: ${statement}`);
    return name ?? namesIn(list).map(({ here }) => here);
  });
  return [...new Set(names)];
}

/** What a name means in a file: several declarations for an overloaded function, and none for a global. */
function find(file: string, name: string): Declaration[] {
  return statementsOf(file).flatMap((statement) => {
    if (DECLARED.exec(statement)?.[3] === name) {
      return { name, file, text: statement.replace(/^(export )?(declare )?/, "") };
    }
    const [, , list = "", from] = LISTED.exec(statement) ?? [];
    const there = from && namesIn(list).find(({ here }) => here === name)?.there;
    if (!there) return [];
    if (!from.startsWith(".")) return { name, file, text: `import { ${there} } from "${from}";` };
    const found = find(join(file, "..", from.replace(/\.js$/, ".d.ts")), there);
    return there === name ? found : found.map((each) => ({ ...each, text: `${each.text} // as ${name}` }));
  });
}

function typesIn(text: string, file: string): Declaration[] {
  if (text.includes('import("')) throw new Error(`A public declaration must state its type: ${text}`);
  return (text.match(/\b[A-Z]\w*|(?<=typeof |\[)\w+/g) ?? []).flatMap((name) => find(file, name));
}

function section(title: string, declarations: Declaration[]): string {
  const sorted = declarations.toSorted((one, other) => one.name.localeCompare(other.name, "en"));
  return `// ${title}\n\n${sorted.map(({ text }) => `${text}\n`).join("")}`;
}
