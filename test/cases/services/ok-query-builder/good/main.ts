import { Comparison, OneOf } from "./clause.js";
import { Select } from "./select.js";

const base = Select.of("orders").where(
  new Comparison("a", ">", 1),
  new Comparison("b", "<", 2),
  new Comparison("c", "=", 3),
);
const paid = base.where(new OneOf("state", ["paid", "sent"])).columns("id");
const late = base.where(new Comparison("due", "<", "today")).orderBy("due");
for (const query of [paid, late, Select.of("users")]) console.log(query.toRequest());
