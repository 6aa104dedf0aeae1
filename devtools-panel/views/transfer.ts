import type { Context } from "./context.js";

export function download(name: string, blob: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  // The browser reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** An origin or a preset's name, made safe for a file name. */
export function fileNameFrom(text: string): string {
  return (
    text
      .replace(/^https?:\/\/|(\.(jsonl?|ndjson|log))?(\.gz)?$/g, "")
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "page"
  );
}

/** The old way comes first, because DevTools' frames and pages on plain HTTP are refused the new one. */
export async function copy({ message }: Context, text: string, what: string): Promise<void> {
  const onCopy = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
  };
  document.addEventListener("copy", onCopy);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", onCopy);
  try {
    if (!isCopied) await navigator.clipboard.writeText(text);
    message.value = { text: `Copied ${what}.` };
  } catch {
    message.value = { text: "The browser did not allow copying.", isError: true };
  }
}

/** Passes on the file that an input was given. */
export function takeFile(input: HTMLInputElement, open: (file: File) => void): void {
  const [file] = input.files ?? [];
  // So that picking the same file again counts as a change.
  input.value = "";
  if (file) open(file);
}
