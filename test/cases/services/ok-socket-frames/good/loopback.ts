import { chunk, type Slice } from "eslint-plugin-slicecheck/runtime";
import { FrameReader } from "./reader.js";
import type { Wire } from "./writer.js";

export class Loopback implements Wire {
  private readonly reader = new FrameReader();

  constructor(
    private readonly segment: number,
    private readonly onMessage: (text: string) => void,
  ) {}

  async write(bytes: Slice<number>): Promise<void> {
    for (const part of chunk(bytes, this.segment)) {
      await Promise.resolve();
      for (const message of this.reader.feed(part)) this.onMessage(String.fromCharCode(...message));
    }
  }
}
