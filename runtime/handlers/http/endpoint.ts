// Addresses and headers hold passwords and keys, so no message here repeats what it was given.

/** Where records go, and how. */
export interface Endpoint {
  url: string;
  headers: Headers;
  credentials: RequestCredentials | undefined;
  timeout: number;
}

/** Stands in for the page's address, so that a relative one can be parsed anywhere. */
const BASE = "http://relative.invalid";
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** A part of a path that is too plain to be a key. */
const PLAIN_WORD = /^(?:[a-z._-]{0,15}|v\d{1,2})$/;

/** Throws for a mistake in an option whose value may be secret. */
export function refuse(option: string, problem: string): never {
  throw new TypeError(`Loggrove: the value for ${option} of httpHandler ${problem}`);
}

/** A relative address passes without a page too, so that set-up code can be shared with a server render. */
export function readUrl(given: unknown): string {
  // A `URL` may be of another realm.
  const url = typeof given === "string" ? given : (given as URL | undefined)?.href;
  if (!url || typeof url !== "string") refuse("url", "is missing; give an http or https address");
  const parsed = parse(url);
  if (parsed?.username || parsed?.password) {
    refuse("url", "holds credentials, which fetch refuses; send the user and password in an Authorization header");
  }
  if (!parsed || !/^https?:$/.test(parsed.protocol)) refuse("url", "is not an http or https address");
  return url;
}

/** Takes whatever `fetch` takes, and copies it. */
export function readHeaders(given: unknown = {}): Headers {
  const notHeaders = (): never => refuse("headers", "is not an object, a Headers or a list of [name, value] pairs");
  if (typeof given !== "object" || !given) return notHeaders();
  const headers = new Headers();
  for (const pair of Symbol.iterator in given ? (given as Iterable<unknown>) : Object.entries(given)) {
    if (!Array.isArray(pair) || pair.length !== 2) return notHeaders();
    const [name, value] = pair;
    if (!HEADER_NAME.test(name)) refuse("headers", "has a name with a character that HTTP does not allow");
    try {
      headers.append(name, value);
    } catch {
      refuse("headers", `has a character in ${name} that HTTP does not allow`);
    }
  }
  if (!headers.has("Content-Type")) headers.set("Content-Type", "application/x-ndjson");
  return headers;
}

export function readCredentials(given: unknown): RequestCredentials | undefined {
  if (given === undefined || given === "omit" || given === "same-origin" || given === "include") return given;
  return refuse("credentials", "is not omit, same-origin or include");
}

/** An address for a report. Log services take their keys in the query or the path. */
export function describeUrl(url: string): string {
  const { origin = "", pathname = "" } = parse(url) ?? {};
  const path = pathname.split("/").map((part) => (PLAIN_WORD.test(part) ? part : "…"));
  return (origin === BASE ? "" : origin) + path.join("/");
}

function parse(url: string): URL | undefined {
  try {
    return new URL(url, BASE);
  } catch {
    return undefined;
  }
}
