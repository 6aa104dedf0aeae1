<script setup>
import { getCurrentInstance, onMounted, ref, watchEffect } from "vue";
import * as shop from "../shop.js";
import { useCart } from "./store.js";

const cart = useCart();
const coupon = ref(41);
const instance = getCurrentInstance();

watchEffect(() => shop.load(cart.items, cart.add));
watchEffect(() => shop.visit(cart, (visit) => Object.assign(cart, { visit })));
watchEffect(() => shop.watch(cart, coupon));
watchEffect(() => shop.total(cart, () => cart.count));
// The proxy is what `this` is in a component with options.
onMounted(() => shop.log.info("mounted", instance.proxy));

// biome-ignore lint/correctness/noUnusedVariables: the template uses it
function buy() {
  coupon.value++;
  shop.buy(cart.add);
}
</script>

<template>
  <p>{{ shop.render(cart, cart.items.join()) }}</p>
  <button type="button" @click="buy">Buy</button>
</template>
