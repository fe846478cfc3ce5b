import { cap, copy, kind, len, make, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Compressor } from "./encode.js";

export class CompressingWriter {
  private readonly compressor = new Compressor();
  private input: Slice<number>;
  private output = nil(kind.byte);

  constructor(blockSize: number) {
    this.input = make(kind.byte, 0, blockSize);
  }

  write(bytes: Slice<number>): void {
    while (len(bytes) > 0) {
      const count = copy(this.input.slice(len(this.input), cap(this.input)), bytes);
      this.input = this.input.slice(0, len(this.input) + count);
      bytes = bytes.slice(count);
      if (len(this.input) === cap(this.input)) this.flush();
    }
  }

  private flush(): void {
    if (len(this.input) > 0) this.output = this.compressor.appendBlock(this.output, this.input);
    this.input = this.input.slice(0, 0);
  }

  finish(): Slice<number> {
    this.flush();
    const { output } = this;
    this.output = nil(kind.byte);
    return output;
  }
}
