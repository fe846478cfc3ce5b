import { Schema } from "./schema.js";
import type { RecordSource } from "./source.js";

const leaves = [
  { name: "Card", fields: ["number"] },
  { name: "Cash", fields: ["change"] },
];
let order: RecordSource = { name: "Payment", records: leaves };
for (const name of ["Step", "Checkout", "Order", "Event", "Log"]) order = { name, records: [order] };
console.log(new Schema("shop", [order]).fieldNames());
