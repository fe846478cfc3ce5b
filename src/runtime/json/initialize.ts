import { orEmpty } from "../slices/edit.js";
import { type ElementKind, optionalKind } from "../storage/element-kind.js";
import { isHeader } from "../storage/header.js";
import { describe, tagOf } from "../support/errors.js";
import type { Kind } from "../types.js";

/** Returns what should stand in a value's place, and queues its contents. */
type Visit = (value: unknown, kind: ElementKind | undefined) => unknown;

/**
 * Replaces every nil slice inside `value` with an empty one, in place and at any depth, and returns `value`.
 * With a `kind`, nil maps become empty too. A nil `value` cannot change in place, so an empty one is returned.
 */
export function initialize<T>(value: T, kind?: Kind<unknown>): T {
  // A work list, not recursion: a long linked list must not overflow the stack.
  const pending = new Map<object, ElementKind | undefined>();
  const visit: Visit = (item, itemKind) => {
    if (item === null && itemKind?.family === "map") return new Map();
    if (typeof item !== "object" || item === null || ArrayBuffer.isView(item)) return item;
    if (isHeader(item) && item.store.isNil) return orEmpty(item);
    if (!pending.get(item)) pending.set(item, itemKind?.family === "ref" ? itemKind.inner?.() : itemKind);
    return item;
  };

  const result = visit(value, optionalKind("initialize", kind));
  for (const [container, containerKind] of pending) visitContents(container, containerKind, visit);
  return result as T;
}

function visitContents(container: object, kind: ElementKind | undefined, visit: Visit): void {
  const replace = (item: unknown, itemKind: ElementKind | undefined, store: (replacement: unknown) => unknown) => {
    const replacement = visit(item, itemKind);
    if (!Object.is(replacement, item)) store(replacement);
  };
  // A custom kind's inner is what it is written as, not what it holds.
  const inner = kind?.family === "custom" ? undefined : kind?.inner?.();

  if (isHeader(container)) {
    if (container.store.isTyped) return;
    for (const [index, item] of container.entries()) {
      replace(item, inner ?? container.kind, (replacement) => container.set(index, replacement));
    }
  } else if (tagOf(container) === "Map") {
    const map = container as Map<unknown, unknown>;
    for (const [key, item] of map) replace(item, inner, (replacement) => map.set(key, replacement));
  } else if (tagOf(container) === "Set") {
    const set = container as Set<unknown>;
    for (const item of [...set]) replace(item, inner, (replacement) => set.delete(item) && set.add(replacement));
  } else {
    for (const [key, item] of Object.entries(container)) {
      replace(item, inner ?? kind?.fields.find((field) => field.key === key)?.kind, (replacement) => {
        if (Reflect.set(container, key, replacement)) return;
        throw new TypeError(`initialize: cannot replace the nil in the read-only property ${describe(key)}`);
      });
    }
  }
}
