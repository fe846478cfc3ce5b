import { Tag } from "./element.js";

const INHERITED = new Set(["fill", "stroke", "opacity", "font"]);

function dropRepeats(tag: Tag, outer: ReadonlyMap<string, string>): void {
  const inForce = new Map(outer);
  for (const { name, value } of tag.attributes) { // expect: no-stale-slice|no-append-aliasing
    if (!INHERITED.has(name)) continue;
    if (outer.get(name) === value) tag.removeAttribute(name); // expect: no-stale-slice|no-append-aliasing
    else inForce.set(name, value);
  }
  for (const child of tag.children) dropRepeats(child, inForce);
}

export function minify(root: Tag): Tag {
  const result = root.duplicate();
  dropRepeats(result, new Map());
  return result;
}
