import { Sheet } from "./table.js";

const sheet = Sheet.parse('item,price\n"tea, green",3\n"12"" pan",20\nsalt,1\n');
sheet.addColumn("double", (row) => String(2 * Number(row.get(1))));
sheet.keepWhere((row) => row.get(0) !== "tea, green");
console.log(String(sheet));
