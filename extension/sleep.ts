/** Returns a timer that keeps its rate while another DevTools tab is selected. */
export function createSleep(): (delay: number) => Promise<void> {
  const ticker = new Worker("ticker.js");
  const sleepers = new Map<number, () => void>();
  let next = 0;
  ticker.onmessage = ({ data: id }: MessageEvent<number>) => {
    sleepers.get(id)?.();
    sleepers.delete(id);
  };
  return (delay) =>
    new Promise((resolve) => {
      sleepers.set(next, resolve);
      ticker.postMessage([next++, delay]);
    });
}
