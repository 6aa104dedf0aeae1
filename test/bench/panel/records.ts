// Typical records: a short message and a small object, from one of 100 loggers. No two are alike.

export function loggerNameOf(i: number): string {
  return `shop.area${i % 10}.part${i % 100}`;
}

export function argumentsOf(i: number): [string, object] {
  if (i % 1000 === 1) return ["payment declined", { id: i, reason: "card expired" }];
  if (i % 2) return ["request finished", { id: i, path: `/api/items/${i % 977}`, status: 200, ms: i % 313 }];
  return ["added to the cart", { id: i, sku: `fern-${i % 89}`, quantity: 1 + (i % 3) }];
}

/** A message that shares its shape with no other. */
export function unlikeMessageOf(i: number): string {
  const word = [...`${i}`].map((digit) => "klmnopqrst"[digit]).join("");
  return `${word} has met ${word} again`;
}

/** What a query searches in that record. */
export function textOf(i: number): string {
  const [message, values] = argumentsOf(i);
  const members = Object.entries(values).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return `${message} {${members.join(", ")}}\n${loggerNameOf(i)}`.toLowerCase();
}
