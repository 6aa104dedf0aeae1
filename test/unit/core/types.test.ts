import { expect, test } from "vitest";
import { typeCheck } from "../docs/type-check.js";

const source = `
import { defineLevels, getLogger, inScope, type Logger, type LogRecord, scope, scoped, silence } from "loggrove";

const withLevels = defineLevels({ verbose: 15, audit: 35 });
withLevels("a").child("b").with({ id: 1 }).verbose("x", 1);
const plain: Logger = withLevels("a");
// @ts-expect-error: not defined
withLevels("a").notice("x");
// @ts-expect-error: the plain getLogger does not know it
getLogger("a").verbose("x");
// @ts-expect-error: a level is a number
defineLevels({ loud: "60" });

const extended = withLevels("a")
  .extend({
    paid(cents: number) {
      this.audit("paid", cents);
      return cents;
    },
  })
  .extend({
    refunded(cents: number): void {
      this.paid(-cents);
      // @ts-expect-error: this is typed too
      this.unknown();
    },
  });
const cents: number = extended.child("b").with({}).paid(450);
extended.verbose(cents);
// @ts-expect-error: a method keeps its parameters
extended.refunded("450");
// @ts-expect-error: other users of the logger do not get it
withLevels("a").paid(450);
// @ts-expect-error: methods only
plain.extend({ id: 1 });

const count: number = scope("debug", () => 1);
const later: Promise<string> = silence("a", async () => "x");
const identity = scoped("debug", <Value>(value: Value) => value);
const same: number = identity(count);
class Cart {
  @inScope("-vendor") async sync(id: string): Promise<string> {
    return id + (await later) + same;
  }
  // @ts-expect-error: methods only
  @inScope("-vendor") field = 1;
}

declare const record: LogRecord;
// @ts-expect-error: read-only
record.args.push(new Cart());
`;

test("custom levels, custom methods and scopes are typed with no cast", { timeout: 120_000 }, () => {
  expect(typeCheck({ "app.ts": source })).toBe("");
});
