import { defineStore } from "pinia";
import { newCart } from "../shop.js";

export const useCart = defineStore("cart", {
  state: newCart,
  getters: {
    count: (cart) => cart.items.length,
  },
  actions: {
    add(item) {
      this.items.push(item);
    },
  },
});
