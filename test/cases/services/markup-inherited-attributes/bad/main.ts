import { Tag } from "./element.js";
import { minify } from "./minify.js";
import { printTag } from "./print.js";

const style = { fill: "red", stroke: "blue" };
console.log(printTag(minify(new Tag("g", style, new Tag("circle", { ...style, r: "4" })))));
