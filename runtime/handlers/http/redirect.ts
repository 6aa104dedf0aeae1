// `fetch` follows a 301, 302 or 303 with a GET and no body, and a sign-in page answers that with 200.
// A 307 or 308 keeps the body, but may lead to a sign-in page too.

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const REDIRECTS_WITH_BODY = [307, 308];
/** No page is served with these. */
const RECEIPTS = [201, 202, 204];

export interface Answer {
  response: Response;
  /** Whether a redirect led somewhere that cannot be trusted to have taken the records. */
  isAstray: boolean;
}

export type Post = RequestInit & { headers: Record<string, string> };

/** A browser does not tell one kind of redirect from another, so there they are left to `fetch`. */
export function redirectMode(): RequestRedirect {
  return typeof location === "object" ? "follow" : "manual";
}

/** Reads the answer to a post, and follows the redirects that `fetch` did not, as long as they keep the body. */
export async function readAnswer(first: Response, url: string, init: Post): Promise<Answer> {
  let response = first;
  let address = url;
  let { headers } = init;
  for (let redirects = 0; ; redirects++) {
    // An unread body holds its connection, and its share of the keep-alive room.
    const text = await response.text().catch(() => "");
    const { status, ok } = response;
    if (!REDIRECTS.includes(status)) {
      const isDoubtful = response.redirected || (redirects > 0 && !isReceipt(text));
      return { response, isAstray: ok && isDoubtful && !RECEIPTS.includes(status) };
    }
    const target = response.headers.get("Location");
    if (!target || !REDIRECTS_WITH_BODY.includes(status) || redirects === MAX_REDIRECTS) {
      return { response, isAstray: true };
    }
    const next = new URL(target, address);
    if (next.origin !== new URL(address).origin) headers = withoutCredentials(headers);
    address = next.href;
    response = await fetch(address, { ...init, headers });
  }
}

/** A log server answers with nothing, a word or JSON, and never with a page. */
function isReceipt(text: string): boolean {
  return /^(?:\w*$|[{[])/.test(text.trim());
}

/** As `fetch` does on the way to another origin. */
function withoutCredentials(headers: Post["headers"]): Post["headers"] {
  const credentials = ["authorization", "proxy-authorization", "cookie"];
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !credentials.includes(name)));
}
