import { expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { ENTRIES, publicDeclarations } from "./declarations.js";

// To accept a change: npx vitest run --project unit test/unit/api --update
test("the public declarations are as last reviewed", { timeout: 120_000 }, async () => {
  await expect(publicDeclarations()).toMatchFileSnapshot("public-api.txt");
});

test("the snapshot covers every entry point of package.json", () => {
  const typed = Object.entries(manifest.exports).filter(([, target]) => target.types);
  expect(ENTRIES.map(({ name }) => name)).toEqual(typed.map(([path]) => `loggrove${path.slice(1)}`));
});
