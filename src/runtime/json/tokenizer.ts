import { detached } from "../support/text.js";
import { Fault, type JsonError, type Place, errorAt, faultOf, repeatedName, tooDeep } from "./error.js";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  END,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  codeAt,
  findPlainEnd,
  findStringEnd,
  isSpace,
  isWordCode,
  skipLiteral,
  skipNumber,
  startsNumber,
  unexpected,
  unquote,
} from "./lexis.js";
import { MAX_DEPTH, type SyntaxOptions } from "./options.js";
import { TextWindow } from "./window.js";

export type TokenType = "{" | "}" | "[" | "]" | "name" | "string" | "number" | "true" | "false" | "null";

export interface TokenizerOptions extends SyntaxOptions {
  /** Take any number of top-level values, each perhaps after a byte-order mark. */
  isSequence?: boolean;
  /** The most that one token, or one captured value, may take. */
  maxBytes?: number;
  /** Where the text lies in a larger one, for errors. */
  origin?: Place;
}

/** What may come next. */
type State = "value" | "first element" | "name" | "first name" | "colon" | "comma" | "nothing";

/** A token that runs past the text in hand. Its pieces are joined only once its end has come, to keep the work linear. */
interface Unfinished {
  pieces: string[];
  isString: boolean;
  /** 1 if the last piece ends in the backslash of an escape. */
  overhang: number;
  endOffset: number;
}

interface Capture extends Place {
  pieces: string[];
  /** Where its next piece starts in the text in hand. */
  start: number;
}

const BYTE_ORDER_MARK = 0xfeff;

/**
 * The judge of JSON's syntax: every syntax error comes from here. It takes the text in pieces, cut anywhere but inside
 * a surrogate pair, and what it gives or throws never depends on the cuts. It does not recurse.
 */
export class Tokenizer {
  /** For each open array its current index, and for each open object its current name. */
  readonly steps: (string | number)[] = [];
  /** How many arrays and objects lie around the last token. */
  depth = 0;
  /** The last token's bounds in `text`. */
  start = 0;
  position = 0;

  private readonly window: TextWindow;
  private readonly isStrict: boolean;
  private readonly isSequence: boolean;
  private readonly maxDepth: number;
  private readonly maxBytes: number;
  private readonly outerPath: Place["path"];
  private state: State = "value";
  private isFinished = false;
  /** The names that each open object has had, if repeats are refused. */
  private readonly names: Set<string>[] = [];
  /** The last string's value, if it differs from its source. */
  private unquoted: string | undefined;
  private unfinished: Unfinished | undefined;
  private capture: Capture | undefined;

  constructor(
    private readonly operation: string,
    options: TokenizerOptions,
  ) {
    this.window = new TextWindow(options.origin?.offset);
    this.outerPath = options.origin?.path ?? [];
    this.isStrict = options.strict ?? false;
    this.isSequence = options.isSequence ?? false;
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
    this.maxBytes = options.maxBytes ?? Infinity;
  }

  /** A tokenizer that has been given all its text. */
  static over(operation: string, text: string, options: TokenizerOptions): Tokenizer {
    const tokenizer = new Tokenizer(operation, options);
    tokenizer.advance([text], undefined);
    tokenizer.finish();
    return tokenizer;
  }

  get text(): string {
    return this.window.text;
  }

  /** The last token as it is written. */
  get source(): string {
    return this.text.slice(this.start, this.position);
  }

  /** The value of the last string or name. */
  get string(): string {
    return this.unquoted ?? detached(this.text, this.start + 1, this.position - 1);
  }

  /** The place of the last token. A name has that of its member, and a bracket that of its array or object. */
  get place(): Place {
    return this.placeOf(this.depth, this.start);
  }

  offsetAt(position: number): number {
    return this.window.offsetAt(position);
  }

  /** Takes the next piece, once `next` or `seek` has asked for it. */
  feed(piece: string, byteLength: number): void {
    const { unfinished } = this;
    if (!unfinished) return this.advance([piece], this.offsetAt(this.position) + byteLength);
    const end = unfinished.isString ? findStringEnd(piece, unfinished.overhang) : findWordEnd(piece, 0);
    unfinished.pieces.push(piece);
    unfinished.endOffset += byteLength;
    unfinished.overhang = end - piece.length;
    if (end < piece.length) this.advance(unfinished.pieces, unfinished.endOffset);
  }

  /** Says that no more text will come. */
  finish(): void {
    this.isFinished = true;
    if (this.unfinished) this.advance(this.unfinished.pieces, this.unfinished.endOffset);
  }

  private advance(pieces: string[], endOffset: number | undefined): void {
    if (this.capture) {
      this.capture.pieces.push(this.text.slice(this.capture.start, this.position));
      this.capture.start = 0;
    }
    this.window.advance(this.position, this.join(pieces), endOffset);
    this.start = this.position = 0;
    this.unfinished = undefined;
  }

  /** Reads a token. Undefined if it needs more text, and `"end"` once all is read. */
  next(): TokenType | "end" | undefined {
    const code = this.seek();
    if (code === undefined) return undefined;
    try {
      return this.read(code);
    } catch (error) {
      throw this.explain(faultOf(error));
    }
  }

  /** Moves over white space, commas and colons. Gives the code that stops it, or undefined if it needs more text. */
  seek(): number | undefined {
    if (this.unfinished) return this.starve(this.unfinished.endOffset);
    const { text, steps } = this;
    for (; ; this.position++) {
      const code = codeAt(text, this.position);
      if (isSpace(code) || (code === BYTE_ORDER_MARK && this.isSequence && steps.length === 0)) continue;
      if (code === COLON && this.state === "colon") this.state = "value";
      else if (code === COMMA && this.state === "comma") {
        const step = steps[steps.length - 1]!;
        if (typeof step === "number") steps[steps.length - 1] = step + 1;
        this.state = typeof step === "number" ? "value" : "name";
      } else {
        this.start = this.position;
        return code === END && !this.isFinished ? this.starve(this.offsetAt(this.position)) : code;
      }
    }
  }

  /** Whether a value must begin where `seek` stopped, at `code`. */
  isAtValue(code: number): boolean {
    return code !== END && (this.state === "value" || (this.state === "first element" && code !== CLOSE_ARRAY));
  }

  /** Passes over the value where `seek` stopped, which someone else has read up to `end`. False if it is too large. */
  skipValue(end: number): boolean {
    if (this.maxBytes < Infinity) {
      const startOffset = this.offsetAt(this.start);
      if (this.offsetAt(end) - startOffset > this.maxBytes) return false;
    }
    this.position = end;
    this.endValue();
    return true;
  }

  /** Keeps the text from where `seek` stopped. */
  startCapture(): void {
    this.capture = { ...this.placeOf(this.steps.length, this.start), pieces: [], start: this.start };
  }

  /** The text that was kept, up to the end of the last token, and its place. */
  endCapture(): [text: string, place: Place] {
    const capture = this.capture!;
    const text = this.join([...capture.pieces, this.text.slice(capture.start, this.position)]);
    this.capture = undefined;
    return [text, capture];
  }

  private join(pieces: string[]): string {
    try {
      return pieces.join("");
    } catch (error) {
      throw errorAt(this.operation, this.capture ?? this.placeOf(this.currentDepth, this.start), faultOf(error));
    }
  }

  private starve(endOffset: number): undefined {
    this.checkSize(endOffset);
    return undefined;
  }

  private read(code: number): TokenType | "end" | undefined {
    const { state, steps, text, position } = this;
    this.depth = steps.length;
    if (code === END && steps.length === 0 && (this.isSequence || state === "nothing")) return "end";
    this.checkSizeAt(position);
    if (state === "nothing") throw unexpected(text, position, "the end of the text");
    if (state === "colon") throw unexpected(text, position, '":"');
    if (state === "comma") {
      const isArray = typeof steps[steps.length - 1] === "number";
      if (code === (isArray ? CLOSE_ARRAY : CLOSE_OBJECT)) return this.close(isArray ? "]" : "}");
      throw unexpected(text, position, `"," or "${isArray ? "]" : "}"}"`);
    }
    if (state === "first element" && code === CLOSE_ARRAY) return this.close("]");
    if (state === "first name" && code === CLOSE_OBJECT) return this.close("}");
    if (state === "name" || state === "first name") return this.readName(code);
    if (code === OPEN_ARRAY || code === OPEN_OBJECT) return this.open(code === OPEN_ARRAY ? "[" : "{");

    const type = code === QUOTE ? this.readString() : this.readWord(code);
    if (type) this.endValue();
    return type;
  }

  private open(type: "[" | "{"): TokenType {
    if (this.outerPath.length + this.depth >= this.maxDepth) {
      throw Object.assign(tooDeep(this.maxDepth), { position: this.position });
    }
    if (type === "{" && this.isStrict) this.names.push(new Set());
    this.steps.push(type === "[" ? 0 : "");
    this.state = type === "[" ? "first element" : "first name";
    this.position++;
    return type;
  }

  private close(type: "]" | "}"): TokenType {
    this.checkSizeAt(++this.position);
    if (type === "}") this.names.pop();
    this.steps.pop();
    this.depth--;
    this.endValue();
    return type;
  }

  private endValue(): void {
    this.state = this.steps.length > 0 ? "comma" : this.isSequence ? "value" : "nothing";
  }

  private readName(code: number): TokenType | undefined {
    if (code !== QUOTE) throw unexpected(this.text, this.position, "a key in double quotes");
    if (!this.readString()) return undefined;
    const name = (this.unquoted = this.string);
    this.steps[this.depth - 1] = name;
    this.state = "colon";
    const names = this.names.at(-1);
    if (names?.has(name)) throw repeatedName(name, this.start);
    names?.add(name);
    return "name";
  }

  private readString(): TokenType | undefined {
    const { text, start } = this;
    const plainEnd = findPlainEnd(text, start);
    const end = plainEnd < 0 ? findStringEnd(text, start + 1) : plainEnd;
    if (end >= text.length && !this.isFinished) return this.suspend(true, end - text.length);
    this.checkSizeAt(codeAt(text, end) === QUOTE ? end + 1 : Math.min(end, text.length));
    this.unquoted = plainEnd < 0 ? unquote(text, start, end, this.isStrict) : undefined;
    this.position = end + 1;
    return "string";
  }

  private readWord(code: number): TokenType | undefined {
    const { text, start } = this;
    const type = startsNumber(code) ? "number" : LITERALS[text.charAt(start)];
    if (!type) throw unexpected(text, start, "a value");
    const wordEnd = findWordEnd(text, start);
    if (wordEnd === text.length && !this.isFinished) return this.suspend(false, 0);
    this.checkSizeAt(wordEnd);
    const end = type === "number" ? skipNumber(text, start) : skipLiteral(text, start, type);
    if (end < wordEnd) throw unexpected(text, end, type === "number" ? "the end of the number" : `the end of ${type}`);
    this.position = end;
    return type;
  }

  private suspend(isString: boolean, overhang: number): undefined {
    const piece = this.text.slice(this.start);
    const endOffset = this.offsetAt(this.text.length);
    this.unfinished = { pieces: [piece], isString, overhang, endOffset };
    return this.starve(endOffset);
  }

  private checkSizeAt(position: number): void {
    if (this.maxBytes < Infinity) this.checkSize(this.offsetAt(position));
  }

  /** Comes before any other fault is looked for up to `endOffset`, so that the cuts cannot decide which is first. */
  private checkSize(endOffset: number): void {
    if (this.maxBytes === Infinity) return;
    if (endOffset - (this.capture?.offset ?? this.offsetAt(this.start)) <= this.maxBytes) return;
    const fault = new Fault("limit", `a value is larger than the limit of ${this.maxBytes} bytes`);
    throw errorAt(this.operation, this.capture ?? this.placeOf(this.currentDepth, this.start), fault);
  }

  /** Between members or elements, the place is that of the array or object. */
  private get currentDepth(): number {
    const isBetween = this.state === "comma" || this.state === "name" || this.state === "first name";
    return this.steps.length - Number(isBetween);
  }

  private explain(fault: Fault): JsonError {
    const place = this.placeOf(this.currentDepth, fault.position);
    if (fault.code === "syntax") fault.message = `invalid JSON at position ${place.offset}: ${fault.message}`;
    return errorAt(this.operation, place, fault);
  }

  private placeOf(depth: number, position: number): Place {
    return { path: [...this.outerPath, ...this.steps.slice(0, depth)], offset: this.offsetAt(position) };
  }
}

const LITERALS: Record<string, "true" | "false" | "null" | undefined> = { t: "true", f: "false", n: "null" };

function findWordEnd(text: string, from: number): number {
  let position = from;
  while (isWordCode(codeAt(text, position))) position++;
  return position;
}

/** Throws the first syntax error in `text`, if it has one. */
export function checkSyntax(operation: string, text: string, options: TokenizerOptions): void {
  const tokenizer = Tokenizer.over(operation, text, options);
  while (tokenizer.next() !== "end");
}
