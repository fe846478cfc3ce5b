import { append, appendAll, clone, empty, equal, kind, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { readUvarint } from "./varint.js";

export class BlockCursor {
  /** Valid until the next step. */
  key = nil(kind.byte);
  value = nil(kind.byte);

  constructor(private rest: Slice<number>) {}

  step(): boolean {
    if (len(this.rest) === 0) return false;
    let shared: number, fresh: number, size: number;
    let data = this.rest;
    [shared, data] = readUvarint(data);
    [fresh, data] = readUvarint(data);
    [size, data] = readUvarint(data);
    this.key = appendAll(this.key.slice(0, shared), data.slice(0, fresh));
    this.value = data.slice(fresh, fresh + size, fresh + size);
    this.rest = data.slice(fresh + size);
    return true;
  }
}

export function scanPrefix(blocks: Slice<number>[], prefix: Slice<number>): Slice<[Slice<number>, Slice<number>]> {
  let found = empty<[Slice<number>, Slice<number>]>();
  for (const block of blocks) {
    for (const cursor = new BlockCursor(block); cursor.step();) {
      if (len(cursor.key) < len(prefix) || !equal(cursor.key.slice(0, len(prefix)), prefix)) continue;
      found = append(found, [clone(cursor.key), cursor.value]);
    }
  }
  return found;
}
