import { expect, it } from "vitest";
import * as runtime from "../../src/runtime/index.js";
import { type Slice, SliceError, cap, from, isNil, kind } from "../../src/runtime/index.js";
import { readVectors } from "./vectors.js";

// The twins of go1.23/slices.go.

function attempt(act: () => unknown): string {
  try {
    return [act()]
      .flat()
      .map((part) => (Object.is(part, -0) ? "-0" : String(part)))
      .join(" ");
  } catch (error) {
    if (error instanceof SliceError) return "panic";
    throw error;
  }
}

const mapValues = <T>(record: Record<string, T>, transform: (value: T) => string) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, transform(value)]));

type Edit = Record<"length" | "capacity" | "i" | "j" | "from" | "to", number> & { items: number[]; outcomes: object };

it("edits a slice as Go 1.23 does: the result, its capacity, and the storage that is left", () => {
  const edits = readVectors<Edit>("go1.23/edits");
  expect(edits).toHaveLength(60);
  for (const { outcomes, ...given } of edits) {
    const { i, j, items } = given;
    const operations: Record<string, (slice: Slice<number>, store: Slice<number>) => Slice<number>> = {
      replace: (slice) => runtime.replace(slice, i, j, ...items),
      insert: (slice) => runtime.insert(slice, i, ...items),
      insertAll: (slice, store) => runtime.insertAll(slice, i, store.slice(given.from, given.to)),
      remove: (slice) => runtime.remove(slice, i, j),
      repeat: (slice) => runtime.repeat(slice, items.length - 1),
      swap: (slice) => (runtime.swap(slice, i, j), slice),
      compact: (slice) => runtime.compact(slice, (a, b) => a - b === 1 && a % 3 > 0),
      sorted: (slice) => runtime.sorted(slice, (a, b) => (a % 3) - (b % 3)),
    };
    const ours = mapValues(operations, (operation) =>
      attempt(() => {
        const store = from([1, 2, 3, 4, 5, 6, 7, 8], kind.int);
        const result = operation(store.slice(0, given.length, given.capacity), store);
        return [isNil(result), result, cap(result), store];
      }),
    );
    expect(ours, JSON.stringify(given)).toEqual(outcomes);
  }
});

it("orders floats as Go 1.23 does, NaN and both zeros included", () => {
  const orders = readVectors<{ a: string; b: string; target: string; outcomes: object }>("go1.23/orders");
  const parse = (text: string) => from(text.match(/[^[\] ]+/g)?.map(Number) ?? [], kind.float64);
  expect(orders).toHaveLength(80);
  for (const { outcomes, ...given } of orders) {
    const [a, b] = [parse(given.a), parse(given.b)];
    const operations = {
      min: () => runtime.min(a),
      max: () => runtime.max(a),
      isSorted: () => runtime.isSorted(a),
      compare: () => [runtime.compare(a, b), runtime.compare(b, a)],
      equal: () => runtime.equal(a, b),
      binarySearch: () => runtime.binarySearch(runtime.sorted(b), Number(given.target)),
    };
    expect(mapValues<() => unknown>(operations, attempt), JSON.stringify(given)).toEqual(outcomes);
  }
});
