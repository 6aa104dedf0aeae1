import browser from "webextension-polyfill";

browser.devtools.panels.create("Loggrove", "icons/32.png", "panel.html");
