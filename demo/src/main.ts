import "./logging.js";
import "./adopt.js";
import { getLogger } from "loggrove";
import { restoreCart } from "./shop/cart.js";
import { loadCatalog } from "./shop/catalog.js";
import { loadRecommendations } from "./shop/recommendations.js";
import { startSession } from "./shop/session.js";
import { watchStock } from "./shop/stock.js";
import { showCart } from "./ui/cart.js";
import { showGrid } from "./ui/grid.js";
import { offerPanel } from "./ui/panel-button.js";
import { startVendors } from "./vendor/widgets.js";

const log = getLogger("shop.boot");

log.info("starting Fern & Pot %s", "1.4.0", { locale: navigator.language, viewport: [innerWidth, innerHeight] });
offerPanel();
startVendors();
await startSession();
const products = await loadCatalog();
restoreCart(products);
showCart();
watchStock(products, showGrid(products));
log.info("ready in %d ms", Math.round(performance.now()));
await loadRecommendations();
