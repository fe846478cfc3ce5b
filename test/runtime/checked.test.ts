import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import {
  type Slice,
  SliceError,
  append,
  appendAll,
  bytesOf,
  clear,
  clip,
  clone,
  copy,
  diagram,
  equal,
  insert,
  kind,
  len,
  make,
  marshal,
  nil,
  remove,
  sliceOf,
  sort,
} from "../../src/runtime/checked/index.js";

function fork() {
  const base = append(make(kind.byte, 0, 4), 1);
  const left = append(base, 2);
  const right = append(base, 3);
  return { base, left, right };
}

describe("a read of an element that another slice's append overwrote", () => {
  it.each<[string, (left: Slice<number>) => unknown]>([
    ["get", (left) => left.get(1)],
    ["iteration", (left) => [...left]],
    ["String", String],
    ["JSON.stringify", JSON.stringify],
    ["marshal", (left) => marshal({ left })],
    ["bytesOf", bytesOf],
    ["clone", clone],
    ["sort", (left) => sort(left)],
    ["equal", (left) => equal(left, left)],
    ["copy", (left) => copy(make(kind.byte, 2), left)],
    ["appendAll", (left) => appendAll(nil(), left)],
    ["a later window", (left) => left.slice(1).get(0)],
    ["a later append", (left) => append(left, 9).get(1)],
    ["a move to new storage", (left) => append(clip(left), 9)],
  ])("throws on %s", (_, read) => {
    expect(() => read(fork().left)).toThrow(SliceError);
  });

  it("names the places and draws the store", () => {
    const readLeft = () => fork().left.get(1);
    expect(readLeft).toThrow("element 1 of this slice was overwritten by an append through another slice: 2 became 3");
    expect(readLeft).toThrow(
      /read at .*readLeft.*\n +overwritten at .*fork .*checked\.test\.ts:\d+.*\n +slice made at .*fork/,
    );
    expect(readLeft).toThrow("reader   | === === ... ...  len 2, cap 4");
  });

  it("throws after appendAll and insert", () => {
    for (const overwrite of [(s: Slice<number>) => appendAll(s, [7, 8]), (s: Slice<number>) => insert(s, 0, 7)]) {
      const all = sliceOf(1, 2, 3);
      overwrite(all.slice(0, 1));
      expect(() => all.toArray()).toThrow("element 1");
    }
  });
});

describe("stays silent", () => {
  it("for the elements that were not overwritten, and for the slice that appended", () => {
    const { base, left, right } = fork();
    expect([left.get(0), ...base, ...right, ...base.slice(0, 2)]).toEqual([1, 1, 1, 3, 1, 3]);
  });

  it("while one slice grows, shrinks and grows again", () => {
    let stack = nil<number>();
    for (let value = 0; value < 100; value++) stack = append(append(stack, -1).slice(0, len(stack)), value);
    stack = appendAll(stack.slice(0, 1), stack.slice(98));
    expect(append(remove(stack, 0, 1), 5).toArray()).toEqual([98, 99, 5]);
  });

  it("while a long slice is filtered in place", () => {
    const all = make(kind.int, 30_000).map((_, index) => index);
    let odd = all.slice(0, 0);
    for (const value of all) if (value % 2 === 1) odd = append(odd, value);
    expect(odd.toArray()).toHaveLength(15_000);
  });

  it("for a set through a view, and once the loser has written the element anew", () => {
    const [first, second] = [fork(), fork()];
    first.left.slice(1).set(0, 7);
    clear(second.left);
    expect([...first.left, ...first.right, ...second.left]).toEqual([1, 7, 1, 7, 0, 0]);
  });

  it("when the append wrote the value that was there", () => {
    const all = sliceOf(1, 2);
    append(all.slice(0, 1), 2);
    expect(all.get(1)).toBe(2);
  });

  it("when the slice is only logged or drawn", () => {
    const { left } = fork();
    expect(inspect(left)).toContain("[ 1, 3 ]");
    expect(diagram({ left })).toContain("value | 1   3");
  });
});

describe("an encoder that appends to a shorter header, just to patch its output", () => {
  function frame(placeholder: number, elementKind = kind.byte) {
    const header = append(make(elementKind, 0, 16), 0xca);
    return { header, whole: append(header, placeholder, placeholder, 7, 8) };
  }

  it.each([0, 0xff])("may fill in the placeholder %i, through a window or a saved header", (placeholder) => {
    const [first, second] = [frame(placeholder), frame(placeholder)];
    append(append(first.whole.slice(0, 1), 1), 2);
    appendAll(second.header, [1, 2]);
    for (const { whole } of [first, second]) {
      expect([...whole.slice(0, 3), ...bytesOf(append(whole, 9))]).toEqual([0xca, 1, 2, 0xca, 1, 2, 7, 8, 9]);
    }
  });

  it("may fill in a zero among wider numbers, but nothing else", () => {
    const [zero, other] = [frame(0, kind.int32), frame(5, kind.int32)];
    for (const { header } of [zero, other]) append(header, 1);
    expect(zero.whole.get(1)).toBe(1);
    expect(() => other.whole.get(1)).toThrow(SliceError);
  });

  it("may roll back to a saved header, frame after frame in one buffer", () => {
    let scratch = make(kind.byte, 0, 16);
    for (const size of [3, 1, 2]) {
      const saved = appendAll(append(scratch.slice(0, 0), 0), new Array(size).fill(size));
      expect(len(append(saved, 0xee, 0xee))).toBe(size + 3);
      scratch = append(saved, 0x0a);
      append(scratch.slice(0, 0), size);
      expect(scratch.toArray()).toEqual([...new Array(size + 1).fill(size), 0x0a]);
    }
  });

  it("is a fork after all once both slices are read, in either order", () => {
    for (const order of [
      [0, 1],
      [1, 0],
    ]) {
      const { header, whole } = frame(0);
      const both = [whole, append(header, 1)];
      both[order[0]].get(1);
      expect(() => both[order[1]].get(1)).toThrow("element 1 of this slice was overwritten");
    }
  });
});
