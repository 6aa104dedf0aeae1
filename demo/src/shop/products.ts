export interface Product {
  sku: string;
  name: string;
  /** In pence. */
  price: number;
  stock: number;
  tags: string[];
}

export const PRODUCTS: Product[] = [
  { sku: "fern", name: "Boston fern", price: 1800, stock: 14, tags: ["shade", "safe for pets"] },
  { sku: "snake", name: "Snake plant", price: 2400, stock: 22, tags: ["shade", "easy"] },
  { sku: "pilea", name: "Money plant", price: 1400, stock: 2, tags: ["easy", "safe for pets"] },
  { sku: "rubber", name: "Rubber plant", price: 3200, stock: 9, tags: ["bright", "tall"] },
  { sku: "aloe", name: "Aloe vera", price: 1200, stock: 31, tags: ["bright", "easy"] },
  { sku: "calathea", name: "Calathea", price: 2800, stock: 0, tags: ["shade", "safe for pets"] },
  { sku: "palm", name: "Parlour palm", price: 3600, stock: 7, tags: ["tall", "safe for pets"] },
  { sku: "jade", name: "Jade plant", price: 1600, stock: 18, tags: ["bright", "easy"] },
  { sku: "zz", name: "ZZ plant", price: 2600, stock: 11, tags: ["shade", "easy"] },
];
