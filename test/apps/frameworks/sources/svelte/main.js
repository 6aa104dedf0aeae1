import { mount, untrack } from "svelte";
import { start } from "../shop.js";
import Cart from "./cart.svelte";

start((target) => mount(Cart, { target }), untrack);
