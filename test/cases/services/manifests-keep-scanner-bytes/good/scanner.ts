import { append, kind, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export class DocumentScanner {
  private token = make(kind.byte, 0, 64);
  private position = 0;

  constructor(
    private readonly input: Uint8Array,
    private readonly separator: number,
  ) {}

  scan(): boolean {
    if (this.position >= this.input.length) return false;
    this.token = this.token.slice(0, 0);
    while (this.position < this.input.length) {
      const byte = this.input[this.position++];
      if (byte === this.separator) break;
      this.token = append(this.token, byte);
    }
    return true;
  }

  /** Valid until the next `scan`. */
  bytes(): Slice<number> {
    return this.token;
  }
}
