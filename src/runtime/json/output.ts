import { isHighSurrogate, isLowSurrogate, unitAt, unitCount } from "../support/text.js";
import { REPLACEMENT, decodeUtf8, writeUtf8 } from "../support/utf8.js";
import { Fault, invalidText } from "./error.js";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  FIRST_SURROGATE,
  MINUS,
  POINT,
  QUOTE,
  SPACE,
  ZERO,
  codeAt,
} from "./lexis.js";
import type { LayoutOptions } from "./options.js";

/** Takes the bytes written so far. They are overwritten once it returns. */
export type Sink = (bytes: Uint8Array) => void;

/** ASCII, four characters to a word, so that it is written in a quarter of the steps. */
export interface Packed {
  readonly words: Int32Array;
  readonly length: number;
}

export function pack(text: string): Packed {
  const words = new Int32Array((text.length + 3) >> 2);
  for (let index = 0; index < text.length; index++) words[index >> 2]! |= text.charCodeAt(index) << (8 * (index & 3));
  return { words, length: text.length };
}

/** Small enough to stay in the processor's cache. */
const SPILL_BYTES = 32_768;
const BUFFER_BYTES = 2 * SPILL_BYTES;
const MAX_BUFFER_BYTES = 2 ** 30;
const CHARACTERS_PER_PIECE = 4096;
const LONGEST_ESCAPE = 6;

/** The buffer of the last output that was closed. A new one costs more than writing a small value. */
let spare: DataView | undefined;

/** JSON text, gathered as UTF-8. That is much faster than joining strings, whose cost grows with the depth. */
export class Output {
  /** How many arrays and objects are open. */
  depth = 0;
  private view = spare ?? new DataView(new ArrayBuffer(BUFFER_BYTES));
  private bytes = new Uint8Array(this.view.buffer);
  private end = 0;
  private spilled = 0;
  /** What begins a line, and one level of indentation. Undefined for all on one line. */
  private readonly lines: { start: string; indent: string } | undefined;
  readonly escapesHtml: boolean;
  readonly isStrict: boolean;
  /** Which ASCII characters of a string stand for themselves. */
  private readonly plainCodes: Uint8Array;

  constructor(
    private readonly sink: Sink,
    { prefix = "", indent = prefix ? "\t" : "", strict = false }: LayoutOptions & { strict?: boolean },
    escapesHtml: boolean,
  ) {
    spare = undefined;
    const level = typeof indent === "number" ? " ".repeat(indent) : indent;
    this.lines = level || prefix ? { start: `\n${prefix}`, indent: level } : undefined;
    this.escapesHtml = escapesHtml;
    this.isStrict = strict;
    this.plainCodes = escapesHtml ? PLAIN_IN_HTML : PLAIN;
  }

  /** How many bytes have been written in all. */
  get length(): number {
    return this.spilled + this.end;
  }

  /** Hands what is written to the sink. */
  flush(): void {
    if (this.end > 0) this.sink(this.bytes.subarray(0, this.end));
    this.spilled += this.end;
    this.end = 0;
  }

  /** Flushes if much is waiting. Only for inside a value that is not empty, since one that is may be taken back. */
  spill(): void {
    if (this.end >= SPILL_BYTES) this.flush();
  }

  /** Gives up the buffer. Nothing may be written afterwards. */
  release(): void {
    if (this.bytes.length === BUFFER_BYTES) spare = this.view;
  }

  /** Whether all that was written from `start` on is `null`, `""`, `[]` or `{}`. */
  isEmptyFrom(start: number): boolean {
    const size = this.length - start;
    if (size > this.end) return false;
    const first = this.bytes[this.end - size];
    const last = this.bytes[this.end - 1];
    return size === 4
      ? first === 0x6e
      : size === 2 && (last === QUOTE || last === CLOSE_ARRAY || last === CLOSE_OBJECT);
  }

  takeBack(length: number): void {
    this.end = length - this.spilled;
  }

  open(bracket: number): void {
    this.byte(bracket);
    this.depth++;
  }

  /** Begins an element or a member. */
  item(isFirst: boolean): void {
    if (!isFirst) this.byte(COMMA);
    if (this.lines) this.newLine();
  }

  colon(): void {
    this.byte(COLON);
    if (this.lines) this.byte(SPACE);
  }

  /** Begins a member whose name is packed with its quotes and colon. */
  packedMember(isFirst: boolean, name: Packed): void {
    this.item(isFirst);
    this.packed(name);
    if (this.lines) this.byte(SPACE);
  }

  close(bracket: number, isEmpty: boolean): void {
    this.depth--;
    if (this.lines && !isEmpty) this.newLine();
    this.byte(bracket);
  }

  private newLine(): void {
    const { start, indent } = this.lines!;
    this.ascii(start);
    this.reserve(this.depth * indent.length);
    const { bytes } = this;
    let { end } = this;
    for (let level = 0; level < this.depth; level++) {
      for (let index = 0; index < indent.length; index++) bytes[end++] = indent.charCodeAt(index);
    }
    this.end = end;
  }

  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.end++] = code;
  }

  packed({ words, length }: Packed): void {
    this.reserve(length + 3);
    const { view, end } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(end + 4 * index, words[index]!, true);
    this.end = end + length;
  }

  ascii(text: string): void {
    const length = unitCount(text);
    this.reserve(length);
    const { bytes, end } = this;
    for (let index = 0; index < length; index++) bytes[end + index] = unitAt(text, index);
    this.end = end + length;
  }

  /** A finite number, with the fewest digits that give it back. */
  number(value: number): void {
    const size = Math.abs(value);
    if (size < 1e9 && Math.round(size * 1e6) / 1e6 === size) this.decimal(size, value < 0 || Object.is(value, -0));
    else this.ascii(String(value));
  }

  /** No two decimals of up to 15 digits are the same double, so one that gives `size` back is its shortest form. */
  private decimal(size: number, isNegative: boolean): void {
    this.reserve(20);
    if (isNegative) this.bytes[this.end++] = MINUS;
    const whole = size | 0;
    let count = 1;
    for (let bound = 10; count < 9 && whole >= bound; bound *= 10) count++;
    this.digits(whole, count);
    if (whole === size) return;
    this.bytes[this.end++] = POINT;
    this.digits((Math.round(size * 1e6) - whole * 1e6) | 0, 6);
    while (this.bytes[this.end - 1] === ZERO) this.end--;
  }

  private digits(value: number, count: number): void {
    const { bytes, end } = this;
    for (let at = end + count - 1, rest = value; at >= end; at--) {
      const next = (rest / 10) | 0;
      bytes[at] = ZERO + rest - next * 10;
      rest = next;
    }
    this.end = end + count;
  }

  /** A string in quotes, escaped as Go 1.19 does, or if strict as json/v2 does. */
  string(text: string): void {
    const length = unitCount(text);
    if (length > CHARACTERS_PER_PIECE) return this.longString(text);
    this.reserve(length + 2);
    const { bytes, plainCodes } = this;
    let { end } = this;
    bytes[end++] = QUOTE;
    for (let index = 0; index < length; index++) {
      const code = unitAt(text, index);
      if (code >= 0x80 || plainCodes[code] === 0) {
        this.end = end;
        this.characters(text, index, plainCodes, !this.isStrict || this.escapesHtml);
        return this.byte(QUOTE);
      }
      bytes[end++] = code;
    }
    bytes[end] = QUOTE;
    this.end = end + 1;
  }

  private longString(text: string): void {
    this.byte(QUOTE);
    this.characters(text, 0, this.plainCodes, !this.isStrict || this.escapesHtml);
    this.byte(QUOTE);
  }

  /** A token that is JSON already. */
  verbatim(source: string): void {
    this.characters(source, 0, this.escapesHtml ? ALL_BUT_HTML : ALL, this.escapesHtml);
  }

  private characters(text: string, from: number, plainCodes: Uint8Array, escapesSeparators: boolean): void {
    for (let index = from; index < unitCount(text);) {
      if (index > from) this.spill();
      const stop = Math.min(index + CHARACTERS_PER_PIECE, unitCount(text));
      this.reserve((stop - index) * LONGEST_ESCAPE);
      const { bytes } = this;
      let { end } = this;
      for (; index < stop; index++) {
        const code = unitAt(text, index);
        if (code < 0x80 && plainCodes[code] === 1) bytes[end++] = code;
        else if (code < 0x80 || (escapesSeparators && (code | 1) === 0x2029)) end = this.escape(code, end);
        else if (code < FIRST_SURROGATE || code > 0xdfff) end = writeUtf8(bytes, end, code);
        else if (isHighSurrogate(code) && isLowSurrogate(codeAt(text, index + 1))) {
          end = writeUtf8(bytes, end, text.codePointAt(index++)!);
        } else if (this.isStrict) throw invalidText();
        else end = writeUtf8(bytes, end, REPLACEMENT);
      }
      this.end = end;
    }
  }

  private escape(code: number, at: number): number {
    const { bytes } = this;
    const letter = code === QUOTE || code === BACKSLASH ? code : codeAt(this.isStrict ? LETTERS : GO_LETTERS, code);
    bytes[at] = BACKSLASH;
    bytes[at + 1] = letter > SPACE ? letter : 0x75;
    if (letter > SPACE) return at + 2;
    for (let index = 0; index < 4; index++) bytes[at + 5 - index] = HEX.charCodeAt((code >> (4 * index)) & 15);
    return at + LONGEST_ESCAPE;
  }

  private reserve(count: number): void {
    if (this.end + count > this.bytes.length) this.grow(this.end + count);
  }

  private grow(needed: number): void {
    if (needed > MAX_BUFFER_BYTES) throw new Fault("limit", "the text is too long for a string");
    const bytes = new Uint8Array(Math.min(2 * needed, MAX_BUFFER_BYTES));
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

export const HEX = "0123456789abcdef";
// The letter of each control character's short escape, at its code. Go 1.19 has none for backspace and form feed.
const LETTERS = "        btn fr";
const GO_LETTERS = "         tn  r";

function codesExcept(escaped: string, least: number): Uint8Array {
  return new Uint8Array(128).map((_, code) => Number(code >= least && !escaped.includes(String.fromCharCode(code))));
}

const PLAIN = /* @__PURE__ */ codesExcept('"\\', SPACE);
const PLAIN_IN_HTML = /* @__PURE__ */ codesExcept('"\\<>&', SPACE);
const ALL = /* @__PURE__ */ codesExcept("", 0);
const ALL_BUT_HTML = /* @__PURE__ */ codesExcept("<>&", 0);

/** A sink that gathers a string. */
export class TextSink {
  text = "";
  readonly take: Sink = (bytes) => void (this.text += decodeUtf8(bytes));
}
