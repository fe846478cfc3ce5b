import type { Span } from "./span.js";

// Classes, because the engine can inline their `next` and cannot inline a generator's. Their fields are declared,
// not `#private`, which lets it keep them in registers.
export class ValueIterator<T> implements IterableIterator<T> {
  declare protected readonly slice: Span<T>;
  declare protected index: number;

  constructor(slice: Span<T>) {
    this.slice = slice;
    this.index = 0;
  }

  next(): IteratorResult<T> {
    const { slice, index } = this;
    const done = index >= slice.count;
    if (!done) this.index = index + 1;
    return { value: done ? undefined : slice.store.read(slice.offset + index), done } as IteratorResult<T>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export class EntryIterator<T> implements IterableIterator<[number, T]> {
  declare private readonly slice: Span<T>;
  declare private index: number;

  constructor(slice: Span<T>) {
    this.slice = slice;
    this.index = 0;
  }

  next(): IteratorResult<[number, T]> {
    const done = this.index >= this.slice.count;
    const value = done ? undefined : [this.index, this.slice.get(this.index++)];
    return { value, done } as IteratorResult<[number, T]>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

// Brings the iterator helpers (`take`, `toArray`) on engines that have them.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
Object.setPrototypeOf(ValueIterator.prototype, iteratorPrototype);
Object.setPrototypeOf(EntryIterator.prototype, iteratorPrototype);
