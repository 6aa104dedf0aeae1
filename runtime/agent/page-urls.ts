import { pathOfUrl } from "../common/stack-frame.js";

const SCRIPT_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx)$/i;
/** Only a dev server has these as URLs. Elsewhere a rule can have one from the build plugin, or from a preset. */
const SOURCE_FILE = /^\/src\/|\.([cm]?ts|[jt]sx|vue|svelte|astro|mdx)$/i;
/** Vite's mark on a module that a hot update loads. */
const STAMP = /([?&])t=(\d{13})(&|$)/;
const WEBPACK_UPDATE = /\.hot-update\.m?js$/;
/** JSONP is a call to a server, made by way of a script. */
const JSONP = /[?&](\w*callback|jsonp)=/i;
const FRAMES = /^(iframe|frame|object|embed)$/;
/** The browser's own list of requests ends at this many, unless the page has asked for more. */
const LISTED_REQUESTS = 250;

/** What a browser reports of a request. Not all give the content type. */
type Timing = PerformanceResourceTiming & { contentType?: string };

function withoutHash(url: string): string {
  return url.replace(/#.*/s, "");
}

/** Pages and test tools replace `performance`, which must not cost the panel their records. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/**
 * Tells a page's scripts from its documents. A stack frame may name either, or any URL at all, and a request for what
 * is not a script could confirm an order or use up a token.
 */
export class PageUrls {
  private readonly documents = new Set<string>();
  /** With whether each was redirected. */
  private readonly scripts = new Map<string, boolean>();
  /** Of the scripts and documents that have run here, in the form of a site's `file`. */
  private readonly paths = new Set<string>();
  /** In bytes, of the scripts that came over the network. Browsers differ in what they report of a cached one. */
  private readonly sizes = new Map<string, number>();
  private readonly updates = new Set<string>();
  hasMissedRequests = attempt(() => performance.getEntriesByType("resource").length < LISTED_REQUESTS) !== true;
  /** The browser's own list is short, and apps clear it. */
  private readonly observer = attempt(() => {
    const observer = new PerformanceObserver((list) => this.noteRequests(list.getEntries()));
    observer.observe({ type: "resource", buffered: true });
    return observer;
  });

  /** An inline script has the URL that its document had at the time, and a frame may be gone when it is asked about. */
  noteDocument(realm: Window): void {
    const loadedAs = attempt(() => realm.performance.getEntriesByType("navigation")[0]?.name);
    for (const url of [realm.location.href, loadedAs, realm.document.referrer]) this.addDocument(url);
    for (const url of [realm.location.href, loadedAs]) if (url) this.paths.add(pathOfUrl(withoutHash(url)));
  }

  /** Costs more than `noteDocument`, so it waits until a script is asked about. */
  noteContents(realm: Window): void {
    for (const { url } of attempt(() => [...realm.navigation.entries()]) ?? []) this.addDocument(url);
    attempt(() => {
      const requests = realm.performance.getEntriesByType("resource");
      // The observer hears only of this window's requests.
      if (realm !== window && requests.length >= LISTED_REQUESTS) this.hasMissedRequests = true;
      this.noteRequests(requests);
    });
    for (const { src } of realm.document.querySelectorAll("script")) {
      if (src && !this.scripts.has(src)) this.scripts.set(src, false);
      if (src) this.paths.add(pathOfUrl(src));
    }
  }

  isDocument(url: string): boolean {
    return this.documents.has(withoutHash(url));
  }

  /** The page has no trace of what a worker or a module loader fetched, so a script's file name counts too. */
  isScript(url: string): boolean {
    if (this.isDocument(url) || JSONP.test(url)) return false;
    return url.startsWith("blob:") || this.scripts.has(url) || SCRIPT_FILE.test(new URL(url).pathname);
  }

  /** Nothing if there is no telling, as for a module that webpack runs with `eval`. */
  hasLoaded(file: string): boolean | undefined {
    if (this.paths.has(file)) return true;
    if (SOURCE_FILE.test(file) && ![...this.paths].some((path) => SOURCE_FILE.test(path))) return;
    return file.startsWith("/") && !this.hasMissedRequests ? false : undefined;
  }

  /** The scripts of this origin, in the order in which they were met. */
  ownScripts(): string[] {
    return [...this.scripts.keys()].filter((url) => url.startsWith(`${location.origin}/`) && this.isScript(url));
  }

  /** The scripts that webpack has loaded as hot updates, up to this moment. */
  webpackUpdates(): string[] {
    attempt(() => this.noteRequests(this.observer?.takeRecords() ?? []));
    return [...this.updates];
  }

  sizeOf(script: string): number | undefined {
    return this.sizes.get(script);
  }

  /** The URL under which a hot update has last loaded the script anew. */
  updateOf(script: string): string | undefined {
    const stampOf = (url: string): number => Number(STAMP.exec(url)?.[2] ?? 0);
    const unstamped = (url: string): string => url.replace(STAMP, "$1").replace(/[?&]$/, "");
    const module = unstamped(script);
    return [...this.scripts.keys()]
      .filter((url) => stampOf(url) > stampOf(script) && unstamped(url) === module)
      .sort((a, b) => stampOf(b) - stampOf(a))[0];
  }

  wasRedirected(script: string): boolean {
    return this.scripts.get(script) === true;
  }

  close(): void {
    this.observer?.disconnect();
  }

  private addDocument(url: string | null | undefined): void {
    if (url) this.documents.add(withoutHash(url));
  }

  private noteRequests(entries: PerformanceEntry[]): void {
    for (const entry of entries as Timing[]) {
      const { name, initiatorType, contentType = "", redirectEnd, responseStart } = entry;
      if (initiatorType === "script" || SCRIPT_FILE.test(pathOfUrl(name))) this.paths.add(pathOfUrl(name));
      if (FRAMES.test(initiatorType)) this.addDocument(name);
      // A redirect to another origin hides all the times.
      else if (initiatorType === "script" || (initiatorType !== "fetch" && contentType.includes("javascript"))) {
        this.scripts.set(name, redirectEnd > 0 || !responseStart);
        if (WEBPACK_UPDATE.test(pathOfUrl(name))) this.updates.add(name);
        if (entry.transferSize > entry.encodedBodySize && entry.decodedBodySize)
          this.sizes.set(name, entry.decodedBodySize);
      }
    }
  }
}
