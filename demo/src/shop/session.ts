import { getLogger } from "loggrove";
import { request } from "./api.js";

const log = getLogger("shop.session");

export const user = { id: 42, plan: "member", roles: new Set(["customer", "newsletter"]) };

export async function startSession(): Promise<void> {
  await request("GET /session", user);
  log.with({ userId: user.id }).info("signed in", user);
  log.debug("token expires", new Date(Date.now() + 3_600_000));
}
