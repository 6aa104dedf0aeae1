<script>
import * as shop from "../shop.js";

const cart = $state(shop.newCart());
const coupon = $state({ percent: 41 });
const add = (item) => cart.items.push(item);

$effect(() => shop.load(cart.items, add));
$effect(() => shop.visit(cart, (visit) => Object.assign(cart, { visit })));
$effect(() => shop.watch(cart, coupon));
$effect(() => shop.total(cart, () => cart.items.length));
// The compiler wraps a console call that it can see, and warns of it in development.
$effect(() => {
  shop.countRun("console");
  console.log("direct", cart);
});

// biome-ignore lint/correctness/noUnusedVariables: the template uses it
function buy() {
  coupon.percent++;
  shop.buy(add);
}
</script>

<p>{shop.render(cart, cart.items.join())}</p>
<button type="button" onclick={buy}>Buy</button>
