import { expect, test } from "vitest";
import { patternOf } from "../../../extension/always/access.js";
import { isWebOrigin } from "../../../runtime/common/web-origin.js";

test.each([
  ["http://localhost:5173", "http://localhost:5173/*", "http://localhost/*"],
  ["http://shop.test", "http://shop.test:80/*", "http://shop.test/*"],
  ["https://shop.test", "https://shop.test:443/*", "https://shop.test/*"],
  ["http://[::1]:8080", "http://[::1]:8080/*", "http://[::1]/*"],
])("%s gets the narrowest pattern that each browser takes", (origin, chromium, firefox) => {
  expect(isWebOrigin(origin)).toBe(true);
  expect([patternOf(origin, "chromium"), patternOf(origin, "firefox")]).toEqual([chromium, firefox]);
});

test.each(["null", "file://", "https://*.shop.test", "https://shop.test/", "https://a@shop.test", "http://[", "", 7])(
  "%j cannot be always captured",
  (value) => expect(isWebOrigin(value)).toBe(false),
);
