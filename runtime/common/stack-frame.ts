/** One line of a stack trace. Lines and columns count from 1. */
export interface StackFrame {
  /** The function's own name, without its class or the functions round it. */
  function: string | undefined;
  url: string;
  line: number;
  column: number;
}

/** Reads V8's `at name (url:1:2)` and `at url:1:2`, and `name@url:1:2` of Firefox and Safari. */
export function parseFrame(frame: string): StackFrame | undefined {
  const lead = frame.endsWith(")") ? /^(.*?)(?: \[as .*?\])? \(/ : /^\s*at (?:async )?|^(.*?)@/;
  const [, url, line, column] = frame.replace(lead, "").match(/^(.*):(\d+):(\d+)\)?$/) ?? [];
  if (url)
    return {
      function: frame
        .match(lead)?.[1]
        ?.split(/[ .*/]/)
        .pop(),
      url,
      line: +(line as string),
      column: +(column as string),
    };
}

/** A script's path, without its origin or the query that dev servers change on every edit. */
export function pathOfUrl(url: string): string {
  return url.replace(/^https?:\/\/[^/]*|\?.*/gs, "");
}

/** The frames of a stack, without the heading that V8 puts first. */
export function framesOf(stack: string | undefined): string[] {
  const lines = (stack ?? "").split("\n");
  const v8 = lines.filter((line) => /^\s+at /.test(line));
  return (v8.length ? v8 : lines.filter((line) => line.includes("@") && /:\d+$/.test(line))).map((line) => line.trim());
}

/** Whether the build plugin wrote the frame, as in `total@/src/cart.ts:12:5`. An engine gives a URL after the `@`. */
export function isSourceFrame(frame: string): boolean {
  return /^[^@\s]*@\//.test(frame);
}
