import type { ElementKind } from "../storage/element-kind.js";
import { setOwn } from "../support/records.js";
import { detached, unitAt, unitCount } from "../support/text.js";
import { Fault, tooDeep } from "./error.js";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  END,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  POINT,
  QUOTE,
  SPACE,
  ZERO,
  codeAt,
  findPlainEnd,
  findStringEnd,
  isDigit,
  isSpace,
  skipLiteral,
  skipNumber,
  startsNumber,
  unexpected,
  unquote,
} from "./lexis.js";
import { MAX_DEPTH, type UnmarshalOptions } from "./options.js";

/** Reads a value of one kind. `current` is what it is read into: undefined stands for the zero value. */
export type Decode = (reader: Reader, current: unknown) => unknown;

const LETTER_F = 0x66;
const LETTER_N = 0x6e;
const LETTER_T = 0x74;
/** A double holds any whole number of this many digits, and divides it by a power of ten with one rounding. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/**
 * Reads JSON that is all in hand, fast. It keeps no path, and only notices bad syntax: the tokenizer explains it.
 * `JSON.parse` would not do: it rounds 64-bit integers, hides the difference between `1` and `1.0`, and drops or
 * reorders keys.
 */
export class Reader {
  text = "";
  position = 0;
  depth = 0;
  /** What has been read of the slices and structs that are open, so that each is allocated once, at its final size. */
  readonly stack: unknown[] = [null];
  stackSize = 0;
  readonly isStrict: boolean;
  readonly isCaseSensitive: boolean;
  readonly rejectsUnknown: boolean;
  /** Whether numbers come inside strings: as JSON spells them, or in the lax way of `encoding/json`'s tag. */
  quoting: "none" | "json" | "lax";
  private readonly maxDepth: number;

  constructor(readonly options: UnmarshalOptions) {
    this.isStrict = options.strict ?? false;
    this.isCaseSensitive = options.caseSensitive ?? false;
    this.rejectsUnknown = options.rejectUnknown ?? false;
    this.quoting = options.stringifyNumbers ? "json" : "none";
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
  }

  /** Starts afresh, on a value that lies inside `depth` arrays and objects. */
  reset(text: string, position: number, depth: number): void {
    this.text = text;
    this.position = position;
    this.depth = depth;
    this.stackSize = 0;
    this.quoting = this.options.stringifyNumbers ? "json" : "none";
  }

  /** Moves to the next token, and gives its first code. */
  peek(): number {
    const code = codeAt(this.text, this.position);
    return code > SPACE ? code : this.skipSpace();
  }

  private skipSpace(): number {
    const { text } = this;
    let { position } = this;
    while (isSpace(codeAt(text, position))) position++;
    this.position = position;
    return codeAt(text, position);
  }

  takeNull(): boolean {
    if (this.peek() !== LETTER_N) return false;
    this.position = skipLiteral(this.text, this.position, "null");
    return true;
  }

  /** For a value that is not what `kind` reads. `null` leaves `current` alone, or zeroes it if strict. */
  readNullFor(kind: ElementKind, current: unknown): unknown {
    if (!this.takeNull()) throw this.mismatch(kind.name);
    return current === undefined || this.isStrict ? kind.zero() : current;
  }

  /** Undefined, with nothing read, if it is not a boolean. */
  readBoolean(): boolean | undefined {
    const code = this.peek();
    if (code !== LETTER_T && code !== LETTER_F) return undefined;
    this.position = skipLiteral(this.text, this.position, code === LETTER_T ? "true" : "false");
    return code === LETTER_T;
  }

  readString(): string {
    const { text, position } = this;
    const end = findPlainEnd(text, position);
    if (end < 0) return this.readEscapedString();
    this.position = end + 1;
    return detached(text, position + 1, end);
  }

  private readEscapedString(): string {
    const { text, position } = this;
    const end = findStringEnd(text, position + 1);
    this.position = end + 1;
    return unquote(text, position, end, this.isStrict);
  }

  /** The number as it is written. */
  readNumberText(): string {
    const { text, position } = this;
    this.position = skipNumber(text, position);
    return detached(text, position, this.position);
  }

  /** Reads a short number with no exponent, as most are. NaN, with nothing read, for any other. */
  readShortNumber(mayHaveFraction: boolean): number {
    const { text } = this;
    const isNegative = unitAt(text, this.position) === MINUS;
    const start = isNegative ? this.position + 1 : this.position;
    let position = start;
    let size = 0;
    let code: number;
    while (isDigit((code = codeAt(text, position)))) {
      size = size * 10 + (code - ZERO);
      position++;
    }
    let count = position - start;
    if (count === 0 || (count > 1 && unitAt(text, start) === ZERO)) return NaN;

    let decimals = 0;
    if (code === POINT) {
      if (!mayHaveFraction) return NaN;
      for (; isDigit((code = codeAt(text, ++position))); decimals++) size = size * 10 + (code - ZERO);
      if (decimals === 0) return NaN;
      count += decimals;
    }
    if (count > EXACT_DIGITS || (code | 0x20) === 0x65 || (isNegative && size === 0)) return NaN;
    this.position = position;
    if (decimals > 0) size /= POWERS_OF_TEN[decimals]!;
    return isNegative ? -size : size;
  }

  /** Steps into an array or an object. False if it is empty, and then it has been left again. */
  enter(close: number): boolean {
    if (this.depth >= this.maxDepth) throw tooDeep(this.maxDepth);
    this.position++;
    if (this.peek() === close) {
      this.position++;
      return false;
    }
    this.depth++;
    return true;
  }

  /** Steps on to the next element or member. False at the end, and then the array or object has been left. */
  proceed(close: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== close) throw this.badSyntax();
    this.position++;
    if (code === COMMA) return true;
    this.depth--;
    return false;
  }

  /** Reads a member's name and its colon. */
  readName(): string {
    if (this.peek() !== QUOTE) throw this.badSyntax();
    const name = this.readString();
    this.takeColon();
    return name;
  }

  takeColon(): void {
    if (this.peek() !== COLON) throw this.badSyntax();
    this.position++;
  }

  /** Reads exactly these codes, if they come next. */
  takeCodes(codes: Uint16Array): boolean {
    const { text, position } = this;
    const { length } = codes;
    if (position + length > unitCount(text)) return false;
    for (let index = 0; index < length; index++) {
      if (unitAt(text, position + index) !== codes[index]) return false;
    }
    this.position = position + length;
    return true;
  }

  skipValue(): void {
    const code = this.peek();
    if (code === QUOTE) this.skipString();
    else if (startsNumber(code)) this.position = skipNumber(this.text, this.position);
    else if (code === OPEN_ARRAY) {
      for (let more = this.enter(CLOSE_ARRAY); more; more = this.proceed(CLOSE_ARRAY)) this.skipValue();
    } else if (code === OPEN_OBJECT) {
      for (let more = this.enter(CLOSE_OBJECT); more; more = this.proceed(CLOSE_OBJECT)) {
        if (this.peek() !== QUOTE) throw this.badSyntax();
        this.skipString();
        this.takeColon();
        this.skipValue();
      }
    } else if (!this.takeNull() && this.readBoolean() === undefined) throw this.badSyntax();
  }

  private skipString(): void {
    const end = findPlainEnd(this.text, this.position);
    if (end < 0) this.readEscapedString();
    else this.position = end + 1;
  }

  /** Go's `any`, as the plain arrays and objects that `JSON.parse` gives. */
  readAny(): unknown {
    const code = this.peek();
    if (code === QUOTE) return this.readString();
    if (startsNumber(code)) return this.readAnyNumber();
    if (code === OPEN_ARRAY) {
      const items: unknown[] = [];
      for (let more = this.enter(CLOSE_ARRAY); more; more = this.proceed(CLOSE_ARRAY)) items.push(this.readAny());
      return items;
    }
    if (code === OPEN_OBJECT) {
      const record: Record<string, unknown> = {};
      for (let more = this.enter(CLOSE_OBJECT); more; more = this.proceed(CLOSE_OBJECT)) {
        setOwn(record, this.readName(), this.readAny());
      }
      return record;
    }
    const literal = this.takeNull() ? null : this.readBoolean();
    if (literal === undefined) throw this.badSyntax();
    return literal;
  }

  private readAnyNumber(): number {
    const { position } = this;
    const short = this.readShortNumber(true);
    if (!Number.isNaN(short)) return short;
    const written = this.readNumberText();
    if (Number.isFinite(Number(written))) return Number(written);
    throw new Fault("range", `${written.slice(0, 40)} does not fit float64`, position);
  }

  requireEnd(): void {
    if (this.peek() !== END) throw this.badSyntax();
  }

  /** The fault that the next value is not what was `expected`. */
  mismatch(expected: string): Fault {
    const code = this.peek();
    const found = startsNumber(code) ? "a number" : (TYPE_NAMES[String.fromCharCode(code)] ?? "a boolean");
    return new Fault("type", `expected ${expected}, got ${found}`, this.position);
  }

  private badSyntax(): Fault {
    return unexpected(this.text, this.position, "valid JSON");
  }
}

const TYPE_NAMES: Record<string, string | undefined> = {
  '"': "a string",
  "[": "an array",
  "{": "an object",
  n: "null",
};
