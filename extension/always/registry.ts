// Keeps three things in step: the stored list of sites, the browser's permissions and the registered scripts.

import browser from "webextension-polyfill";
import { isWebOrigin } from "../../runtime/common/web-origin.js";
import { engineOf, patternOf, permissionsFor, scriptsFor } from "./access.js";
import { forgetSite, readSites, storeSite } from "./site-list.js";

const engine = engineOf(browser.runtime.getURL(""));

export function hasAccess(origin: string): Promise<boolean> {
  if (!isWebOrigin(origin)) throw new Error(`${JSON.stringify(origin)} is not an http: or https: origin.`);
  return browser.permissions.contains(permissionsFor(origin, engine));
}

export async function addSite(origin: string): Promise<string[]> {
  if (!(await hasAccess(origin))) throw new Error(`The browser has not granted access to ${origin}.`);
  // Registered first, so that a site is never listed without its script.
  await register([...(await readSites()), origin]);
  await storeSite(origin);
  return reconcile();
}

/** Also gives up the access that no other site needs. */
export async function removeSite(origin: string): Promise<string[]> {
  await forgetSite(origin);
  const sites = await reconcile();
  const pattern = patternOf(origin, engine);
  const isShared = sites.some((site) => patternOf(site, engine) === pattern);
  await browser.permissions.remove({
    permissions: sites.length ? [] : ["scripting"],
    origins: isShared ? [] : [pattern],
  });
  return sites;
}

/** Forgets the sites whose access was revoked, and leaves scripts registered for just the others, which it lists. */
export async function reconcile(): Promise<string[]> {
  const sites: string[] = [];
  for (const origin of await readSites()) {
    if (await hasAccess(origin)) sites.push(origin);
    else await forgetSite(origin);
  }
  if (await browser.permissions.contains({ permissions: ["scripting"] })) await register(sites);
  return sites;
}

async function register(sites: string[]): Promise<void> {
  const { scripting } = browser;
  const wanted = [...new Set(sites)].flatMap((origin) => scriptsFor(origin, engine));
  const present = (await scripting.getRegisteredContentScripts()).map(({ id }) => id);
  const ids = present.filter((id) => !wanted.some((script) => script.id === id));
  if (ids.length) await scripting.unregisterContentScripts({ ids });
  const missing = wanted.filter(({ id }) => !present.includes(id));
  if (missing.length) await scripting.registerContentScripts(missing);
}
