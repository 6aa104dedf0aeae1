import { createPinia } from "pinia";
import { createApp } from "vue";
import { start } from "../shop.js";
import Cart from "./cart.vue";

start((element) => createApp(Cart).use(createPinia()).mount(element));
