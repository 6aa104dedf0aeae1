// The entry of the script that runs in each document before the page's own.

import { ENDPOINT, type Endpoint, type Overheard, type Setup } from "../protocol.js";
import { captureConsoleApart, hearErrors } from "./captures.js";
import { Outbox } from "./outbox.js";
import { Recorder } from "./recorder.js";
import { TestRules } from "./test-rules.js";

export function start(setup: Setup): void {
  const key = Symbol.for(ENDPOINT);
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: createEndpoint() });
  (Reflect.get(globalThis, key) as Endpoint).start(setup);
}

function createEndpoint(): Endpoint {
  const [rules, outbox] = [new TestRules(), new Outbox()];
  const recorder = new Recorder(rules, outbox);
  captureConsoleApart(rules);
  hearErrors(recorder, (clue) => outbox.noteHeard(clue));
  let binding: string | undefined;
  return {
    start(setup) {
      // A popup's first document takes over the window of the blank one, and the script runs again.
      if (binding === setup.binding) return;
      binding = setup.binding;
      outbox.connect(binding);
      rules.apply(setup);
    },
    take: () => outbox.take(),
    send: (batch) => outbox.sender.send(batch),
    add(messages) {
      for (const message of messages) recorder.add(message.name, message.level, valueIn(message));
    },
  };
}

function valueIn({ text, error }: Overheard): unknown {
  if (!error?.name) return text;
  return Object.defineProperties(new Error(text), { name: { value: error.name }, stack: { value: error.stack } });
}
