import browser from "webextension-polyfill";
import { startPanel } from "../devtools-panel/start.js";
import { devtools } from "./callback-api.js";
import { createExtensionHost } from "./host.js";

const panel = startPanel(document.body, createExtensionHost());
const follow = (theme: string): void => panel.setTheme(theme === "dark" ? "dark" : "light");

follow(browser.devtools.panels.themeName);
devtools.panels.setThemeChangeHandler?.(follow);
browser.devtools.panels.onThemeChanged?.addListener(follow);
