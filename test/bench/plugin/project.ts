import { mkdir, mkdtemp, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot } from "../../../scripts/build/paths.js";

/** About fifty lines of TypeScript, with a logger that is named after the module, and four calls. */
const moduleOf = (number: number, imported: number[]) => `import { getLogger } from "loggrove";
${imported.map((other) => `import { total as total${other} } from "./part-${other}";`).join("\n")}

const log = getLogger(import.meta);

export interface Line {
  sku: string;
  cents: number;
  quantity: number;
}

export class Basket${number} {
  private readonly lines = new Map<string, Line>();

  add(line: Line): void {
    const known = this.lines.get(line.sku);
    log.debug("adding %s to basket ${number}", line.sku, { known });
    this.lines.set(line.sku, { ...line, quantity: line.quantity + (known?.quantity ?? 0) });
  }

  remove(sku: string): boolean {
    if (!this.lines.has(sku)) log.warn("nothing to remove", { sku });
    return this.lines.delete(sku);
  }

  async save(url: string): Promise<void> {
    try {
      const response = await fetch(url, { method: "PUT", body: JSON.stringify([...this.lines.values()]) });
      if (!response.ok) throw new Error(\`The server said \${response.status}\`);
    } catch (error) {
      log.error("basket ${number} was not saved", error);
    }
  }

  get sorted(): Line[] {
    return [...this.lines.values()].sort((one, other) => one.sku.localeCompare(other.sku));
  }
}

export function total(lines: Line[]): number {
  const basket = new Basket${number}();
  for (const line of lines) basket.add(line);
  const own = basket.sorted.reduce((sum, { cents, quantity }) => sum + cents * quantity, ${number});
  log.debug("the total of basket ${number} is", own);
  return own${imported.map((other) => ` + total${other}(lines)`).join("")};
}
`;

/** Writes a Vite app of so many modules into a new folder. The plugin's options come from the environment. */
export async function writeProject(modules: number): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "loggrove-bench-"));
  for (const path of ["src", "node_modules"]) await mkdir(join(folder, path));
  await symlink(inRoot(""), join(folder, "node_modules/loggrove"), "junction");
  const files = {
    "package.json": '{ "name": "shop", "type": "module" }',
    "index.html": `<script type="module">import { total } from "./src/part-0"; globalThis.total = total;</script>`,
    "vite.config.js": `const { OPTIONS } = process.env;
      export default { plugins: OPTIONS ? [(await import("loggrove/vite")).default(JSON.parse(OPTIONS))] : [] };`,
  };
  for (let number = 0; number < modules; number++) {
    const imported = [1, 2, 3, 4].map((child) => number * 4 + child).filter((other) => other < modules);
    files[`src/part-${number}.ts`] = moduleOf(number, imported);
  }
  for (const [path, text] of Object.entries(files)) await writeFile(join(folder, path), text);
  return folder;
}
