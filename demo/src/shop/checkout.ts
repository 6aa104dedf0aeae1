import { getLogger, type Logger } from "loggrove";
import { request } from "./api.js";
import { calculateTotals, cart, quantities } from "./cart.js";
import { user } from "./session.js";
import { savedCardToken } from "./wallet.js";

const log = getLogger("shop.checkout");
const DECLINED_CARD = "0002";
const SAVED_CARD = "saved";
let orders = 1040;

/** Gives the order's number, or nothing if it failed. */
export async function checkOut(card: string): Promise<number | undefined> {
  const orderId = ++orders;
  // Children keep these fields, so `orderId=1041` in the panel finds every step of one order.
  const orderLog = log.with({ orderId, userId: user.id });
  orderLog.info("started", quantities());
  try {
    const address = await request("POST /address/verify", { country: "GB", postcode: "BS1 4DJ", verified: true });
    orderLog.child("address").debug("verified", address);
    await pay(orderLog.child("payment"), card, calculateTotals().total);
  } catch (cause) {
    orderLog.error(new Error(`Order ${orderId} was not placed`, { cause }));
    return undefined;
  }
  orderLog.info("order placed");
  cart.clear();
  return orderId;
}

async function pay(paymentLog: Logger, card: string, pence: number): Promise<void> {
  paymentLog.info("authorising", { pence, card: card === SAVED_CARD ? card : { last4: card } });
  if (card === SAVED_CARD) return request("POST /payments", undefined, savedCardToken().isValid ? 201 : 400);
  try {
    await request("POST /payments", { authorised: true }, card === DECLINED_CARD ? 402 : 201);
  } catch (cause) {
    paymentLog.warn("declined", { reason: "insufficient_funds" });
    throw new Error("The card was declined", { cause });
  }
}
