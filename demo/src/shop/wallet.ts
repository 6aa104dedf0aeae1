import { getLogger } from "loggrove";

// The shop keeps `shop.api` at info, so the lines that explain the saved card's failure are suppressed.
const log = getLogger("shop.api.wallet");
const MINUTE = 60_000;
const cached = { id: "tok_7f3a", expires: Date.now() - 3 * MINUTE };

/** The token that stands for the saved card. It has a fault, to be found by rewinding. */
export function savedCardToken(): { isValid: boolean } {
  const minutesOver = Math.floor((Date.now() - cached.expires) / MINUTE);
  log.debug("found %s in the cache", cached.id);
  log.debug("token expired %d minutes ago, but refresh is off: sending it as it is", minutesOver);
  return { isValid: minutesOver < 0 };
}
