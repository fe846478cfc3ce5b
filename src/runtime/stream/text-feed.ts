import { type JsonInput, bytesIn } from "../json/input.js";
import type { Tokenizer } from "../json/tokenizer.js";
import { describe } from "../support/errors.js";
import { isHighSurrogate } from "../support/text.js";
import { decodeUtf8, unfinishedLength, utf8Length } from "../support/utf8.js";
import { DONE, type Machine, Pump, STARVED } from "./pump.js";
import { type Sequence, supplyOf } from "./supply.js";

/** JSON all at once, or in chunks of text or bytes: from an iterable, a Node stream or a web `ReadableStream`. */
export type JsonSource = JsonInput | Sequence<JsonInput>;

/** Makes outputs from what its tokenizer has been fed. */
export interface TokenConsumer<Out> {
  readonly tokenizer: Tokenizer;
  next(): Out | typeof STARVED | typeof DONE;
}

export function consume<Out>(
  operation: string,
  source: JsonSource,
  consumer: TokenConsumer<Out>,
): AsyncIterableIterator<Out> {
  const chunks = typeof source === "string" || bytesIn(source) ? [source] : source;
  const expected = "JSON as a string or bytes, or an iterable or a stream of them";
  return new Pump(supplyOf(operation, chunks as Sequence<unknown>, expected), new TextFeed(operation, consumer));
}

/** A larger chunk of bytes is decoded this much at a time, so that its text is never all in memory. */
const PIECE_BYTES = 65_536;
const NO_BYTES = new Uint8Array(0);

/** Feeds a tokenizer whole characters, wherever the chunks are cut. */
class TextFeed<Out> implements Machine<unknown, Out> {
  /** What has come and is not fed yet. `text` is first. */
  private text = "";
  private bytes: Uint8Array = NO_BYTES;
  /** The start of a character that the last chunk cut: one of the two is always empty. */
  private cutText = "";
  private cutBytes: Uint8Array = NO_BYTES;
  private isFinished = false;

  constructor(
    private readonly operation: string,
    private readonly consumer: TokenConsumer<Out>,
  ) {}

  next(): Out | typeof STARVED | typeof DONE {
    const { consumer } = this;
    for (;;) {
      const output = consumer.next();
      if (output !== STARVED) return output;
      if (this.text !== "") {
        const { text } = this;
        consumer.tokenizer.feed(text, /[\x80-\uffff]/.test(text) ? utf8Length(text, 0, text.length) : text.length);
        this.text = "";
      } else if (this.bytes.length > 0) this.feedBytes();
      else if (this.isFinished) consumer.tokenizer.finish();
      else return STARVED;
    }
  }

  feed(chunk: unknown): void {
    const bytes = typeof chunk === "string" ? undefined : bytesIn(chunk);
    if (bytes?.length === 0 || chunk === "") return;
    if (bytes) {
      this.text = this.cutText;
      this.cutText = "";
      this.bytes = bytes;
    } else if (typeof chunk === "string") {
      const text = this.takeCut() + chunk;
      const end = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.length - 1 : text.length;
      this.text = text.slice(0, end);
      this.cutText = text.slice(end);
    } else throw new TypeError(`${this.operation}: expected a chunk of text or bytes, got ${describe(chunk)}`);
  }

  finish(): void {
    this.text = this.takeCut();
    this.isFinished = true;
  }

  private takeCut(): string {
    const cut = this.cutBytes.length > 0 ? decodeUtf8(this.cutBytes) : this.cutText;
    this.cutText = "";
    this.cutBytes = NO_BYTES;
    return cut;
  }

  private feedBytes(): void {
    let piece = this.bytes.subarray(0, PIECE_BYTES);
    this.bytes = this.bytes.subarray(PIECE_BYTES);
    if (this.cutBytes.length > 0) {
      const joined = new Uint8Array(this.cutBytes.length + piece.length);
      joined.set(this.cutBytes);
      joined.set(piece, this.cutBytes.length);
      piece = joined;
    }
    const end = piece.length - unfinishedLength(piece);
    // A copy, since the source may fill the same buffer again.
    this.cutBytes = end < piece.length ? new Uint8Array(piece.subarray(end)) : NO_BYTES;
    this.consumer.tokenizer.feed(decodeUtf8(piece.subarray(0, end)), end);
  }
}
