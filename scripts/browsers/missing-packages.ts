// Prints the Debian packages that the browser tests need and this machine lacks.
import { existsSync } from "node:fs";
import { findBrowser } from "./find.js";

const present = {
  chromium: await findBrowser("chromium"),
  "firefox-esr": await findBrowser("firefox"),
  // WebKitGTK is for Linux.
  "webkit2gtk-driver": process.platform !== "linux" || (await findBrowser("webkit")),
  xvfb: process.platform !== "linux" || (await findBrowser("xvfb")),
  // Without a font, text has no size and cannot be clicked.
  "fonts-liberation": process.platform !== "linux" || existsSync("/usr/share/fonts/truetype"),
};
const missing = Object.entries(present).flatMap(([name, found]) => (found ? [] : name));
console.log(missing.join(" "));
