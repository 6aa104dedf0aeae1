const POUNDS = new Intl.NumberFormat("en-GB", { style: "currency", currency: "GBP" });

export function money(pence: number): string {
  return POUNDS.format(pence / 100);
}
