import { type Attachment, attachment } from "../support/attachment.js";
import type { ElementKind } from "./element-kind.js";

type Makers = Attachment<object, ElementKind>;
let known: Makers | undefined;

/**
 * The kind that each struct belongs to, so that its tags can follow it out of its slice. A property would show in
 * comparisons or be slow to define. A private field is neither, so all copies of the runtime share the one class.
 */
export function makers(): Makers {
  if (known) return known;
  const key = Symbol.for("slicecheck.makers.1");
  known = (Reflect.get(globalThis, key) as Makers | undefined) ?? attachment();
  Reflect.defineProperty(globalThis, key, { value: known });
  return known;
}
