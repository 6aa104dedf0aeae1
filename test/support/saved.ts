// Steps that the tests of presets, files and storage share.
import { expect } from "vitest";
import { named, QUERY, withText } from "./panel.js";

export const PRESETS = ".preset-button";

export const SHOP = `
  import * as loggrove from "loggrove";
  Object.assign(window, loggrove);
  for (const name of ["shop.cart", "vendor"]) getLogger(name);
`;

export async function submit(panel, label, text) {
  await panel.fill(`[aria-label="${label}"]`, text);
  await panel.press("Enter");
}

export async function importLog(panel, path) {
  await panel.click(named("More"));
  await panel.upload(await withText(panel, ".menu .label", "Import"), path);
}

export const importPresets = (panel, path) => panel.upload(".dialog-footer button:first-of-type", path);
export const presetNames = (panel) => panel.texts('[aria-label="Saved presets"] .strong');
export const queryOf = (panel) => panel.evaluate((root, css) => root.querySelector(css).value, QUERY);
export const noticesOf = async (panel) => (await panel.texts(".notice")).join("\n");
export const toastOf = async (panel) => (await panel.texts(".toast")).join("\n");
export const levelOf = (page, name) => page.evaluate((name) => getLogger(name).effectiveLevel, name);
export const levelIn = (page, name) => expect.poll(() => levelOf(page, name));
export const mirrorOf = (page) => page.evaluate(() => JSON.parse(localStorage.getItem("loggrove")));

/** Reads an origin's row in the panel's database, after replacing it if a row is given. */
export function storedRow(panel, origin, row = null) {
  const exchange = (_, origin, row) =>
    new Promise((resolve, reject) => {
      const opening = indexedDB.open("loggrove-panel");
      // Looking must not make the database.
      opening.onupgradeneeded = () => opening.transaction.abort();
      opening.onerror = () => resolve(null);
      opening.onsuccess = () => {
        const transaction = opening.result.transaction("origins", row ? "readwrite" : "readonly");
        if (row) transaction.objectStore("origins").put(row, origin);
        const reading = transaction.objectStore("origins").get(origin);
        transaction.oncomplete = () => resolve(reading.result ?? null);
        transaction.onabort = () => reject(transaction.error);
        opening.result.close();
      };
    });
  return panel.evaluate(exchange, origin, row);
}
