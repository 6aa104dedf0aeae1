import type { Context } from "../context.js";

export const CAPTURE = "Capture this page's console";
export const ALWAYS_CAPTURE = "Always capture on this site";

function tellFailure({ message }: Context, what: string): (error: Error) => void {
  return (error) => {
    message.value = { text: `Could not ${what}: ${error.message}`, isError: true };
  };
}

export function setCapture(context: Context, isOn: boolean): void {
  context.panel.connection.capture.set(isOn).catch(tellFailure(context, "stop capturing on this site"));
}

export function explainPluginCapture({ message }: Context): void {
  message.value = { text: "The build plugin captures this page. To stop that, remove its capture option." };
}

export function startAlways(context: Context): void {
  context.panel.connection.capture.startAlways().then(
    (answer) => {
      if (answer !== "declined") return;
      context.message.value = { text: "Access was not granted. The capture goes on while DevTools is open." };
    },
    tellFailure(context, "always capture on this site"),
  );
}

export function stopAlways(context: Context, origin: string): void {
  context.panel.connection.capture.stopAlways(origin).catch(tellFailure(context, `stop capturing on ${origin}`));
}
