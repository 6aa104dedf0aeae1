function pad(number: number, digits = 2): string {
  return `${number}`.padStart(digits, "0");
}

/** Local time, as `14:03:07.123`. Each of these is empty for an imported record that has no time. */
export function clockTime(time: number): string {
  if (Number.isNaN(time)) return "";
  const date = new Date(time);
  return `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}.${pad(date.getMilliseconds(), 3)}`;
}

export function dateAndTime(time: number): string {
  if (Number.isNaN(time)) return "";
  const date = new Date(time);
  return `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())} ${clockTime(time)}`;
}

/** Like `+12 ms` or `+1.5 s`. */
export function deltaTime(milliseconds: number): string {
  if (Number.isNaN(milliseconds)) return "";
  const size = Math.abs(milliseconds);
  const [unit, name] =
    size < 1000 ? [1, "ms"] : size < 60_000 ? [1000, "s"] : size < 3_600_000 ? [60_000, "min"] : [3_600_000, "h"];
  return `${milliseconds < 0 ? "−" : "+"}${(size / unit).toFixed(unit > 1 ? 1 : 0)} ${name}`;
}
