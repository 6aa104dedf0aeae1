import { getLogger } from "loggrove";
import { request } from "./api.js";
import { PRODUCTS, type Product } from "./products.js";

const log = getLogger("shop.catalog");

export async function loadCatalog(): Promise<Product[]> {
  log.child("cache").debug("miss", { key: "products:v3" });
  const products = await request("GET /products", PRODUCTS);
  log.info("loaded %d products", products.length, products);
  return products;
}
