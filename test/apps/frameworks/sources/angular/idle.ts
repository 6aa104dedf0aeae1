// An app that does nothing once it has started, apart from using Loggrove inside Angular's zone.
import "zone.js";
import "@angular/compiler";
import { Component, provideZoneChangeDetection, signal } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { configure, getLogger } from "loggrove";
import { httpHandler } from "loggrove/http";
import { mountPanel } from "loggrove/panel";
import { storeHandler } from "loggrove/store";

const log = getLogger("shop");
const cart = { items: signal(["fern"]) };
const query = new URLSearchParams(location.search);
const interval = Number(query.get("interval"));
const USES = {
  store: () => log.addHandler(storeHandler({ interval })),
  http: () => log.addHandler(httpHandler({ url: "/logs", interval })),
  panel: () => mountPanel(),
};

@Component({ selector: "#app", template: "Shop" })
class Shop {
  constructor() {
    configure("info");
    USES[query.get("use")]?.();
  }

  ngDoCheck() {
    log.info("check", ++window.checks, cart);
  }
}

Object.assign(window, { log, storeHandler, checks: 0, isStable: false });
bootstrapApplication(Shop, { providers: [provideZoneChangeDetection()] })
  .then((app) => app.whenStable())
  .then(() => Object.assign(window, { isStable: true }));
