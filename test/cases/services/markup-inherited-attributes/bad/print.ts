import { len } from "eslint-plugin-slicecheck/runtime";
import { Tag } from "./element.js";

export function printTag(tag: Tag): string {
  const attributes = tag.attributes.map(({ name, value }) => ` ${name}="${value}"`).join("");
  if (len(tag.children) === 0) return `<${tag.name}${attributes}/>`;
  return `<${tag.name}${attributes}>${tag.children.map(printTag).join("")}</${tag.name}>`;
}
