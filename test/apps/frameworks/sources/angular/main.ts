import "zone.js";
import "@angular/compiler";
import { Component, computed, effect, provideZoneChangeDetection, signal, untracked } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import * as shop from "../shop.js";

@Component({
  selector: "#app",
  template: `<p>{{ cart.items().join() }}</p><button type="button" (click)="buy()">Buy</button>`,
})
class Cart {
  cart = { ...shop.newCart(), items: signal(shop.newCart().items), visit: signal(0) };
  coupon = signal(41);
  count = computed(() => this.cart.items().length);
  add = (item) => this.cart.items.update((items) => [...items, item]);

  constructor() {
    // Chromium's console calls a bare signal's `toString`, which subscribes. It leaves one inside an object alone.
    effect(() => shop.load({ items: this.cart.items }, this.add));
    effect(() => shop.visit(this.cart, this.cart.visit.set));
    effect(() => shop.watch(this.cart, { percent: this.coupon }));
    effect(() => shop.total(this.cart, this.count));
  }

  ngDoCheck() {
    shop.render(this.cart);
  }

  buy() {
    this.coupon.update((percent) => percent + 1);
    shop.buy(this.add);
  }
}

shop.start(() => bootstrapApplication(Cart, { providers: [provideZoneChangeDetection()] }), untracked);
