import { copy, from, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Wire {
  /** Done with `bytes` when the promise settles. */
  write(bytes: Slice<number>): Promise<void>;
}

export const HEADER_ROOM = 4;
export const FINAL = 0x80;

export function maskInPlace(bytes: Slice<number>, key: number): void {
  for (let i = 0; i < len(bytes); i++) bytes.set(i, bytes.get(i) ^ ((key + i) & 0xff));
}

export class FrameWriter {
  private readonly buffer: Slice<number>;
  private position = HEADER_ROOM;
  private turn = Promise.resolve();
  private key = 7;

  constructor(
    private readonly wire: Wire,
    payloadSize: number,
  ) {
    this.buffer = make(kind.byte, HEADER_ROOM + payloadSize);
  }

  /** Messages go one at a time, since they share the buffer. */
  send(text: string): Promise<void> {
    return (this.turn = this.turn.then(() => this.sendNow(from(text, kind.byte))));
  }

  private async sendNow(message: Slice<number>): Promise<void> {
    while (len(message) > 0) {
      if (this.position === len(this.buffer)) await this.flush(0);
      const count = copy(this.buffer.slice(this.position), message);
      this.position += count;
      message = message.slice(count);
    }
    await this.flush(FINAL);
  }

  private async flush(flags: number): Promise<void> {
    const payload = this.buffer.slice(HEADER_ROOM, this.position);
    const size = len(payload);
    const start = size < 127 ? 2 : 0;
    this.key = (this.key * 5 + 1) & 0xff;
    if (size < 127) {
      this.buffer.set(start, flags | size);
    } else {
      copy(this.buffer, from([flags | 127, size >> 8, size & 0xff], kind.byte));
    }
    this.buffer.set(HEADER_ROOM - 1, this.key);
    maskInPlace(payload, this.key);
    await this.wire.write(this.buffer.slice(start, this.position));
    this.position = HEADER_ROOM;
  }
}
