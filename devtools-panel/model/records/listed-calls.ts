import { type ListedCall, readFileCalls } from "../../../runtime/common/file-calls.js";

const MAX_MODULES = 100_000;

/** The log calls of each source file, as its latest version lists them. Only a dev server's modules do. */
export class ListedCalls {
  /** Two packages may each have a file of one path. */
  private readonly lists = new Map<string, Map<string, string>>();
  private readonly calls = new Map<string, readonly ListedCall[]>();
  private modules = 0;

  /** The same array, until a hot update changes the file's calls. */
  of(file: string): readonly ListedCall[] | undefined {
    return this.calls.get(file);
  }

  receive(module: string, list: string): void {
    const { file } = readFileCalls(list);
    const lists = this.lists.get(file) ?? new Map<string, string>();
    if (lists.get(module) === list || (!lists.has(module) && ++this.modules > MAX_MODULES)) return;
    this.lists.set(file, lists.set(module, list));
    this.calls.set(
      file,
      [...lists.values()].flatMap((each) => readFileCalls(each).calls),
    );
  }
}

/** Whether the call's message can have this shape, as far as the start of each tells. */
export function mayLog({ start }: ListedCall, shape: string): boolean {
  const fixed = shape.replace(/\\?\*.*/s, "").trim();
  return fixed.startsWith(start.trim()) || start.trim().startsWith(fixed);
}
