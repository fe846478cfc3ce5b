import { isSlice } from "../support/brand.js";
import type { ElementKind } from "./element-kind.js";
import type { Store } from "./store.js";

/** What the modules that `Header` is built from need of it. */
export interface Span<T = unknown> {
  readonly store: Store;
  readonly offset: number;
  readonly count: number;
  readonly capacity: number;
  readonly kind: ElementKind;
  get(index: number): T;
  set(index: number, value: T): void;
  toArray(): T[];
  toBytes(): Uint8Array;
}

export const isSpan = isSlice as (value: unknown) => boolean as (value: unknown) => value is Span;
