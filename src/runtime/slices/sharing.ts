import { type Header, headerOf } from "../storage/header.js";
import type { ReadonlySlice } from "../types.js";

/** Whether the two have an element in common, so that a write through one shows in the other. */
export function overlaps(a: ReadonlySlice<unknown>, b: ReadonlySlice<unknown>): boolean {
  const first = headerOf("overlaps", a);
  const second = headerOf("overlaps", b);
  if (!sharesBacking(first, second)) return false;
  const start = Math.max(addressOf(first, 0), addressOf(second, 0));
  return start < Math.min(addressOf(first, first.length), addressOf(second, second.length));
}

/** Whether the two lie in one store, even with no element in common. Nil and `empty()` have no store. */
export function sharesBacking(a: ReadonlySlice<unknown>, b: ReadonlySlice<unknown>): boolean {
  const first = backingOf(headerOf("sharesBacking", a));
  const second = backingOf(headerOf("sharesBacking", b));
  return first !== undefined && first === second;
}

/** A `Uint8Array` over the elements of a byte slice. Shares storage: a write to either shows in the other. */
export function bytesOf(slice: ReadonlySlice<number>): Uint8Array {
  const header = headerOf("bytesOf", slice);
  const { kind } = header;
  if (kind.isByte || (kind.family === "untyped" && header.length === 0)) return header.toBytes();
  const found = kind.isInferred ? "one made without a kind" : `a slice of ${kind.name}`;
  throw new TypeError(`bytesOf: expected a slice of kind.byte, got ${found}. Convert it with from(s, kind.byte)`);
}

/** The array or buffer under a slice. Two calls of `view` give two stores over one of these. */
export function backingOf({ store }: Header<unknown>): object | undefined {
  if (store.cells.length === 0) return undefined;
  return store.isTyped ? (store.cells as Uint8Array).buffer : store.cells;
}

/** Where an element lies in its backing: in bytes for a buffer, in elements for an array. */
export function addressOf({ store, offset }: Header<unknown>, index: number): number {
  if (!store.isTyped) return offset + index;
  const cells = store.cells as Uint8Array;
  return cells.byteOffset + (offset + index) * cells.BYTES_PER_ELEMENT;
}
