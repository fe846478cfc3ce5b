import { appendAll, kind, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export class ByteBuffer {
  private data = make(kind.byte, 0, 128);

  write(text: string): void {
    this.data = appendAll(this.data, new TextEncoder().encode(text));
  }

  bytes(): Slice<number> {
    return this.data;
  }

  reset(): void {
    this.data = this.data.slice(0, 0);
  }
}

const spare: ByteBuffer[] = [];

export function acquire(): ByteBuffer {
  return spare.pop() ?? new ByteBuffer();
}

export function release(buffer: ByteBuffer): void {
  buffer.reset();
  spare.push(buffer);
}
