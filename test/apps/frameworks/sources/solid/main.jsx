import { createEffect, untrack } from "solid-js";
import { createMutable, createStore } from "solid-js/store";
import { render } from "solid-js/web";
import * as shop from "../shop.js";

function Cart() {
  const [cart, setCart] = createStore(shop.newCart());
  const coupon = createMutable({ percent: 41 });
  const add = (item) => setCart("items", cart.items.length, item);

  createEffect(() => shop.load(cart.items, add));
  createEffect(() => shop.visit(cart, (visit) => setCart({ visit })));
  createEffect(() => shop.watch(cart, coupon));
  createEffect(() => shop.total(cart, () => cart.items.length));

  function buy() {
    coupon.percent++;
    shop.buy(add);
  }

  return (
    <>
      <p>{shop.render(cart, cart.items.join())}</p>
      <button type="button" onClick={buy}>
        Buy
      </button>
    </>
  );
}

shop.start((element) => render(Cart, element), untrack);
