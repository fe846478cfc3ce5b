import { describe, expect, it } from "vitest";
import { typeErrors } from "../../scripts/accuracy/typecheck.js";
import {
  type Slice,
  SliceError,
  append,
  backward,
  binarySearch,
  compact,
  compare,
  equal,
  from,
  insertAll,
  isSorted,
  kind,
  make,
  max,
  min,
  nil,
  repeat,
  sliceOf,
  sort,
  sorted,
  view,
} from "../../src/runtime/index.js";

describe("indexing, in plain JavaScript", () => {
  const loosely = (slice: Slice<unknown>) => slice as unknown as unknown[];

  it("reads and writes the shared storage, within the window", () => {
    const all = from([1, 2, 3], kind.byte);
    const middle = loosely(all.slice(1, 2));
    middle[0] = 265;
    expect([middle[0], all.toArray(), Object.hasOwn(middle, 0)]).toEqual([9, [1, 9, 3], false]);
  });

  it.each([1, -1, 0.5, NaN])("throws at %s", (index) => {
    const slice = loosely(make(kind.int, 1, 4));
    expect(() => slice[index]).toThrow(SliceError);
    expect(() => (slice[index] = 9)).toThrow(SliceError);
  });

  it("serves code that takes a slice for an array", () => {
    const bytes = from("abcd", kind.byte).slice(1, 3) as never;
    const target = new Uint8Array(2);
    target.set(bytes);
    const copies = [
      Buffer.from(bytes),
      target,
      Array.prototype.slice.call(bytes),
      Reflect.apply(Array.of, Array, bytes),
    ];
    expect(copies.map((copy) => [...copy])).toEqual(new Array(4).fill([98, 99]));
  });

  it("leaves other names as they were", async () => {
    const slice = Object.assign(sliceOf(1), { note: "kept" });
    expect([(await slice).note, "then" in slice, slice instanceof Object, slice.valueOf() === slice]).toEqual([
      "kept",
      false,
      true,
      true,
    ]);
  });
});

it.each<[string, (slice: Slice<number>, order: never) => unknown]>([
  ["sort", sort],
  ["sorted", sorted],
  ["isSorted", isSorted],
  ["min", min],
  ["max", max],
  ["compare", (slice, order) => compare(slice, slice, order)],
  ["binarySearch", (slice, order) => binarySearch(slice, 1, order)],
])("%s refuses a comparator that does not return a number, and changes nothing", (name, act) => {
  const slice = sliceOf(2, 1, 3);
  for (const order of [(a: number, b: number) => a < b, (a: number, b: number) => a > b, () => Promise.resolve(1)]) {
    expect(() => act(slice, order as never)).toThrow(`${name}: the compare function must return a number`);
  }
  expect(slice.toArray()).toEqual([2, 1, 3]);
});

it.each<(a: number, b: number) => unknown>([
  (a, b) => (a < b ? -1 : a > b),
  (a, b) => a > b || -1,
  (a, b) => (a < b && -1) || (a > b && 1),
  (a, b) => (a === b ? undefined : a - b),
  (a, b) => (a - b).toFixed(),
])("sorts by %s, as an array does", (order) => {
  const slice = sliceOf(2, 3, 1, 2, 3);
  expect(sorted(slice, order as never).toArray()).toEqual([1, 2, 2, 3, 3]);
  sort(slice, order as never);
  expect(slice.toArray()).toEqual([1, 2, 2, 3, 3]);
});

it("lets `kind.map` be an array's callback", () => {
  expect([kind.int, kind.bool].map(kind.map as never).map((it) => it.name)).toEqual([
    "map[string]int",
    "map[string]bool",
  ]);
});

it("lets a bound `equal` be an array's callback", () => {
  expect([sliceOf(2), sliceOf(1)].findIndex(equal.bind(null, sliceOf(1)))).toBe(1);
});

it("orders by a function, and takes the first of equals", () => {
  const words = sliceOf("a", "b", "cc", "dd");
  const byLength = (a: string, b: string) => a.length - b.length;
  expect([min(words, byLength), max(words, byLength), isSorted(words, byLength)]).toEqual(["a", "cc", true]);
  expect(binarySearch(words, 2, (word, length) => word.length - length)).toEqual([2, true]);
  expect([compare(sliceOf("a"), sliceOf("z")), compare(sliceOf(7), sliceOf(2), (a, b) => a - b)]).toEqual([-1, 5]);
  expect(equal(words, sliceOf(1, 1, 2, 2), (word, length) => word.length === length)).toBe(true);
  expect([sorted(new Set([2n, 1n])).toArray(), max(sliceOf("\ufffd", "😀"))]).toEqual([[1n, 2n], "😀"]);
});

it("searches as an array does", () => {
  const slice = sliceOf(9, 1, 2, 3, 9).slice(1, 4);
  for (const test of [
    (value: number) => value > 1,
    (value: number) => value === 9,
    (_: number, index: number) => index < 3,
  ]) {
    for (const name of ["find", "findIndex", "some", "every"] as const)
      expect(slice[name](test)).toBe([1, 2, 3][name](test));
  }
  expect([...backward(slice)]).toEqual([
    [2, 3],
    [1, 2],
    [0, 1],
  ]);
});

it("inserts more items than a call can spread, and a string into bytes", () => {
  const longer = insertAll(sliceOf(-1, -2), 1, new Array(500_000).keys());
  expect([longer.length, longer.get(0), longer.at(-2), longer.at(-1)]).toEqual([500_002, -1, 499_999, -2]);
  expect(insertAll(from("ac", kind.byte), 1, "é")).toEqual(from("aéc", kind.byte));
  expect([repeat(sliceOf(1, 2), 100_001).at(-1), repeat(nil(), 2 ** 40).length]).toEqual([2, 0]);
});

it("still takes compact as the callback of map", () => {
  expect([sliceOf(1, 1), sliceOf(2, 2)].map(compact).map(String)).toEqual(["[1]", "[2]"]);
});

it("compares, lists and iterates alike in every kind of store", () => {
  const values = Array.from({ length: 300 }, (_, index) => index % 100);
  const stores = (items: number[]) => [
    view([...items]),
    items.reduce((slice, item) => append(slice, item), nil<number>()),
    ...[kind.float64, kind.int32, kind.byte, kind.int16].map((as) => from(items, as)),
  ];
  for (const a of stores(values)) {
    expect([a.slice(1).toArray(), [...a.slice(1)]]).toEqual([values.slice(1), values.slice(1)]);
    for (const b of stores(values))
      expect([equal(a.slice(101), b.slice(1, 200)), equal(a.slice(1), b.slice(0, 299))]).toEqual([true, false]);
    for (const b of stores(values.with(-1, 7))) expect(equal(a, b)).toBe(false);
  }
});

it("gives an empty slice of references the type that is wanted, with no cast", () => {
  const text = `import { type Slice, append, compact, empty, kind, make, nil, sliceOf } from "eslint-plugin-slicecheck/runtime";
    interface Job { id: number }
    export const wanted: Slice<Job>[] = [make(kind.ref<Job>(), 0, 8), nil(kind.ref<Job>()), empty(kind.ref<Job>())];
    export const named = append(make<Job>(kind.ref(), 0, 8), { id: 1 }).get(0).id;
    let nullable = make(kind.ref<Job>(), 0, 8);
    nullable = append(nullable, null);
    export const numbers: Slice<number>[] = [append(make(kind.int, 0, 4), 1), ...[sliceOf(1)].map(compact)];
    // @ts-expect-error: these eight are null
    export const full: Slice<Job> = make(kind.ref<Job>(), 8);
    // @ts-expect-error: not the kind's type
    export const other: Slice<string> = make(kind.int, 0, 8);`;
  expect(typeErrors([{ text, path: "example.ts" }]).filter(Boolean)).toEqual([]);
});
