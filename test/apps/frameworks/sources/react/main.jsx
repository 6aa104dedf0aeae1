import { StrictMode, useEffect, useRef, useState } from "react";
import { createRoot } from "react-dom/client";
import * as shop from "../shop.js";

function Cart() {
  const [cart, setCart] = useState(shop.newCart);
  const [first] = useState(cart);
  const coupon = useRef(41);
  const add = useRef((item) => setCart((cart) => ({ ...cart, items: [...cart.items, item] }))).current;

  useEffect(() => shop.load(first.items, add), [first, add]);
  useEffect(() => shop.visit(first, (visit) => setCart((cart) => ({ ...cart, visit }))), [first]);
  useEffect(() => shop.watch(first, coupon), [first]);
  useEffect(() => shop.total(cart, () => cart.items.length), [cart]);

  function buy() {
    coupon.current++;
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

shop.start((element) =>
  createRoot(element).render(
    <StrictMode>
      <Cart />
    </StrictMode>,
  ),
);
