import { action, autorun, makeAutoObservable, observable, untracked } from "mobx";
import * as shop from "../shop.js";

class Cart {
  constructor() {
    makeAutoObservable(Object.assign(this, shop.newCart()), {}, { autoBind: true });
  }

  get count() {
    return this.items.length;
  }

  add(item) {
    this.items.push(item);
  }
}

function mount(element) {
  const cart = new Cart();
  const coupon = observable.box(41);
  const setVisit = action((visit) => Object.assign(cart, { visit }));
  element.innerHTML = `<p></p><button type="button">Buy</button>`;

  autorun(() => shop.load(cart.items, cart.add));
  autorun(() => shop.visit(cart, setVisit));
  autorun(() => shop.watch(cart, coupon));
  autorun(() => shop.total(cart, () => cart.count));
  autorun(() => {
    element.querySelector("p").textContent = shop.render(cart, cart.items.join());
  });

  element.querySelector("button").onclick = action(() => {
    coupon.set(coupon.get() + 1);
    shop.buy(cart.add);
  });
}

shop.start(mount, untracked);
