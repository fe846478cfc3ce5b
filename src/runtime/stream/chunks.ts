import type { Output, Sink } from "../json/output.js";
import { DONE, STARVED } from "./pump.js";

export const NEW_LINE = 0x0a;

/** A `Uint8Array<ArrayBuffer>`, as web APIs want, spelt so that TypeScript before 5.7 reads it too. */
export type Chunk = ReturnType<Uint8Array["slice"]>;

/** The bytes that an output has flushed and the consumer has not taken yet. */
export class Chunks {
  private readonly waiting: Chunk[] = [];
  private isFinished = false;

  readonly take: Sink = (bytes) => void this.waiting.push(bytes.slice());

  next(): Chunk | typeof STARVED | typeof DONE {
    return this.waiting.shift() ?? (this.isFinished ? DONE : STARVED);
  }

  finish(output: Output): void {
    output.flush();
    output.release();
    this.isFinished = true;
  }
}
