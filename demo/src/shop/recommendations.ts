import { getLogger } from "loggrove";
import { request, retryOnce } from "./api.js";

const log = getLogger("shop.recommendations");

/** This service is always down, so that the demo starts with an error to look into. */
export async function loadRecommendations(): Promise<void> {
  try {
    await retryOnce(() => request("GET /recommendations", [], 503));
  } catch (cause) {
    log.error(new Error("Recommendations are unavailable", { cause }));
  }
}
