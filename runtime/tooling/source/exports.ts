// Proof that an imported value is Loggrove's, for which the modules on the way are read.

import { readFile, stat } from "node:fs/promises";
import type { NodePath, Scope } from "@babel/traverse";
import type { ExportNamedDeclaration, Statement } from "@babel/types";
import { extensionOf, mayExportLoggrove, pathOfId, readManifest } from "../packages.js";
import { type Meaning, meaningOf } from "./meaning.js";
import { nameOfKey, type Origin, Origins, ofModule, withStep } from "./origins.js";
import { parseModule, traverse } from "./parse.js";

/** The bundler's own way to find the file that an import leads to. */
export type Resolve = (source: string, importer: string) => Promise<string | undefined>;

interface Exports {
  /** Every name that the module exports itself, with its origin if it has one. */
  named: Map<string, Origin | undefined>;
  /** The sources of its `export *`. */
  passedOn: string[];
}

/** Modules may pass a name round in a circle. */
const MAX_HOPS = 16;
const PLAIN_MODULE = /\.[cm]?[jt]sx?$/;
const known = new Map<string, { changedAt: number; exports: Exports }>();

export class Prover {
  /** The files that the answers depend on. */
  readonly read: Set<string> = new Set();

  constructor(private readonly resolve: Resolve) {}

  async meaningOf(origin: Origin | undefined, importer: string, hops = 0): Promise<Meaning | undefined> {
    if (!origin?.isCertain || hops > MAX_HOPS) return;
    const { source, steps } = origin;
    if (source === "loggrove") return meaningOf(steps);
    const [first, ...rest] = steps;
    if (!first || !("member" in first) || !mayExportLoggrove(source, importer, readManifest)) return;
    const id = await this.resolve(source, importer).catch(() => undefined);
    // With a query, such as `?raw`, the module is something other than the file.
    if (!id || !PLAIN_MODULE.test(id) || id.includes("?")) return;
    const path = pathOfId(id);
    const exports = await exportsOf(path);
    if (!exports) return;
    this.read.add(path);
    if (exports.named.has(first.member)) {
      const own = exports.named.get(first.member);
      return this.meaningOf(own && { ...own, steps: [...own.steps, ...rest] }, path, hops + 1);
    }
    for (const other of first.member === "default" ? [] : exports.passedOn) {
      const meaning = await this.meaningOf({ ...origin, source: other }, path, hops + 1);
      if (meaning) return meaning;
    }
  }
}

async function exportsOf(path: string): Promise<Exports | undefined> {
  try {
    const changedAt = (await stat(path)).mtimeMs;
    if (known.get(path)?.changedAt !== changedAt) {
      known.set(path, { changedAt, exports: listExports(await readFile(path, "utf8"), extensionOf(path)) });
    }
    return known.get(path)?.exports;
  } catch {
    // Nothing is proven. The file's own turn gives the warning.
    return undefined;
  }
}

function listExports(code: string, language: string): Exports {
  const exports: Exports = { named: new Map(), passedOn: [] };
  const origins = new Origins();
  const add = (statement: NodePath<Statement>, scope: Scope): void => {
    const { node } = statement;
    if (node.type === "ExportAllDeclaration") exports.passedOn.push(node.source.value);
    if (node.type === "ExportDefaultDeclaration") exports.named.set("default", origins.of(node.declaration, scope));
    if (node.type !== "ExportNamedDeclaration") return;
    const declared = node.declaration ? Object.keys(statement.getOuterBindingIdentifiers()) : [];
    for (const name of declared) exports.named.set(name, origins.ofVariable(name, scope));
    for (const specifier of node.specifiers) {
      exports.named.set(nameOfKey(specifier.exported) as string, originOfSpecifier(node, specifier, scope));
    }
  };
  const originOfSpecifier = (
    { source }: ExportNamedDeclaration,
    specifier: ExportNamedDeclaration["specifiers"][number],
    scope: Scope,
  ): Origin | undefined => {
    if (specifier.type === "ExportNamespaceSpecifier") return source ? ofModule(source) : undefined;
    const member = specifier.type === "ExportSpecifier" ? (nameOfKey(specifier.local) as string) : "default";
    return source ? withStep(ofModule(source), { member }) : origins.ofVariable(member, scope);
  };
  traverse(parseModule(code, language), {
    Program(program) {
      for (const statement of program.get("body")) add(statement, program.scope);
      program.stop();
    },
  });
  return exports;
}
