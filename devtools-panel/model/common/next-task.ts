/** Runs after pending input and painting. Not a timer, which a hidden panel would slow to one a second. */
export function inNextTask(run: () => void): void {
  // jsdom has no channels.
  if (typeof MessageChannel !== "function") return void setTimeout(run);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    run();
  };
  port2.postMessage(undefined);
}
