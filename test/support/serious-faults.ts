import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

/** What axe finds serious in the panel as it is now, in either theme. */
export async function seriousFaults(panel) {
  await panel.run(await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const found = [];
  for (const isDark of [true, false]) {
    await panel.evaluate((root, isDark) => root.querySelector(".panel").classList.toggle("dark", isDark), isDark);
    const { violations } = await panel.evaluate(() => axe.run());
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    found.push(...serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id} ${node.html}`)));
  }
  return found;
}
