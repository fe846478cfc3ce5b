import { append, appendAll, clone, empty, kind, len, make, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { appendUvarint } from "./varint.js";

export interface BlockFile {
  /** Must not keep `block`. */
  write(block: Slice<number>): void;
}

export class MemoryFile implements BlockFile {
  readonly blocks: Slice<number>[] = [];

  write(block: Slice<number>): void {
    this.blocks.push(appendAll(nil(kind.byte), block));
  }
}

export class TableWriter {
  private block = make(kind.byte, 0, 64);
  private previous = nil(kind.byte);
  private lastKeys = empty<Slice<number>>();

  constructor(
    private readonly file: BlockFile,
    private readonly blockSize: number,
  ) {}

  add(key: Slice<number>, value: Slice<number>): void {
    let shared = 0;
    if (len(this.block) > 0) {
      const limit = Math.min(len(key), len(this.previous));
      while (shared < limit && key.get(shared) === this.previous.get(shared)) shared++;
    }
    let block = appendUvarint(this.block, shared);
    block = appendUvarint(block, len(key) - shared);
    block = appendUvarint(block, len(value));
    this.block = appendAll(appendAll(block, key.slice(shared)), value);
    this.previous = appendAll(this.previous.slice(0, shared), key.slice(shared));
    if (len(this.block) >= this.blockSize) this.flush();
  }

  private flush(): void {
    if (len(this.block) === 0) return;
    this.file.write(this.block);
    this.lastKeys = append(this.lastKeys, clone(this.previous));
    this.block = this.block.slice(0, 0);
  }

  /** The last key of each block. */
  close(): Slice<Slice<number>> {
    this.flush();
    const index = this.lastKeys;
    this.lastKeys = empty();
    return index;
  }
}
