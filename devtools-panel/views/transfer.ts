import { FileError } from "../model/files/file-error.js";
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
      .replace(/^https?:\/\/|\.jsonl$/g, "")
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

/** Reads the file that an input was given, and tells of whatever goes wrong. */
export async function takeFile(
  { message }: Context,
  input: HTMLInputElement,
  read: (file: File) => Promise<void>,
): Promise<void> {
  const [file] = input.files ?? [];
  if (!file) return;
  message.value = { text: `Reading ${file.name}…` };
  try {
    await read(file);
  } catch (error) {
    const cause = error instanceof FileError ? error.message : `${file.name} could not be read.`;
    message.value = { text: `Nothing was imported. ${cause}`, isError: true };
  }
  // So that picking the same file again counts as a change.
  input.value = "";
}
