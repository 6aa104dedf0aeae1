// Run by log-limit.test.ts, in a process whose heap is capped.
import { importLog } from "../../../../devtools-panel/model/files/log-import.js";

const record = { time: "2026-03-01T12:00:00Z", level: 30, name: "shop.cart", args: ["x".repeat(400)] };
const megabyte = new Blob([`${JSON.stringify(record).padEnd(511)}\n`.repeat(2048)]);
const file = new File(Array(Number(process.argv[2])).fill(megabyte), "big.jsonl");
console.log(await importLog(file).then(({ store }) => `${store.records.value} records`, String));
process.exit();
