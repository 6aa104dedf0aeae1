import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** An answer that stays: 413 for a body over `bytes`, and otherwise 200. */
export const upTo = (bytes) => ({ bytes });

/** A local server for one test. `answers` are used in turn: a status, `[status, headers]` or a function; then 200. */
export async function startReceiver(...answers) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const limit = answers[0]?.bytes;
    const answer = limit ? (Buffer.byteLength(body) > limit ? 413 : 200) : (answers.shift() ?? 200);
    requests.push({ body, method: request.method, headers: request.headers, time: Date.now(), answer });
    if (typeof answer === "function") answer(response);
    else response.writeHead(...[answer].flat()).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const messagesIn = ({ body }) =>
    body
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line).message);
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    batches: () => requests.map(messagesIn),
    accepted: () => requests.filter(({ answer }) => answer === 200).flatMap(messagesIn),
  };
}
