import { getLogger } from "loggrove";

const log = getLogger("shop.api.http");
const retryLog = getLogger("shop.api.retry");
let requests = 0;

export class HttpError extends Error {
  override name = "HttpError";
  readonly status: number;

  constructor(route: string, status: number) {
    super(`${route} answered ${status}`);
    this.status = status;
  }
}

/** The shop has no back end: each caller says what the answer would be. */
export async function request<T>(route: string, answer: T, status = 200): Promise<T> {
  const requestLog = log.with({ requestId: `r-${++requests}` });
  const ms = 30 + Math.round(Math.random() * 120);
  requestLog.debug("sending %s", route);
  await new Promise((resolve) => setTimeout(resolve, ms));
  requestLog.info("%s %d", route, status, { ms });
  if (status >= 400) throw new HttpError(route, status);
  requestLog.trace("body", answer);
  return answer;
}

export async function retryOnce<T>(send: () => Promise<T>): Promise<T> {
  try {
    return await send();
  } catch (error) {
    retryLog.warn("trying once more: %s", (error as Error).message);
    return send();
  }
}
