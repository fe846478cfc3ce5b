import { decodeText, decoderOf } from "../json/decode.js";
import { Fault, errorAt, faultOf } from "../json/error.js";
import { END, OPEN_ARRAY, OPEN_OBJECT, QUOTE, codeAt, isWordCode } from "../json/lexis.js";
import { type Expectation, POSITIVE, type UnmarshalOptions, checkOptions } from "../json/options.js";
import { type Decode, Reader } from "../json/reader.js";
import { type TokenType, Tokenizer } from "../json/tokenizer.js";
import { type ElementKind, requireKind } from "../storage/element-kind.js";
import type { Kind } from "../types.js";
import { DONE, STARVED } from "./pump.js";
import { type JsonSource, type TokenConsumer, consume } from "./text-feed.js";

/** The options of `unmarshalStream`. */
export interface UnmarshalStreamOptions extends UnmarshalOptions {
  /** An RFC 6901 pointer to an array, whose elements are given in place of the top-level values. `""` is the top. */
  at?: string;
  /** The most bytes that one value may take. Default: no limit. */
  maxBytes?: number;
}

const OPERATION = "unmarshalStream";
const OWN_OPTIONS: Record<string, Expectation> = {
  at: [
    'a JSON pointer such as "/items"',
    (value) => typeof value === "string" && /^(?:\/|$)/.test(value) && !/~(?![01])/.test(value),
  ],
  maxBytes: POSITIVE,
};

/**
 * Go's `json.Decoder`: each top-level value of `source`, or each element of the array at `at`, read as `unmarshal`
 * reads it. It holds one value at a time, reads only when asked for one, and closes `source` if it is left early.
 */
export function unmarshalStream<T>(
  source: JsonSource,
  kind: Kind<T>,
  options: UnmarshalStreamOptions = {},
): AsyncIterableIterator<T> {
  const target = requireKind(OPERATION, kind);
  checkOptions(OPERATION, options, OWN_OPTIONS);
  return consume(OPERATION, source, new ValueReader<T>(target, { ...options }));
}

class ValueReader<T> implements TokenConsumer<T> {
  readonly tokenizer: Tokenizer;
  private readonly reader: Reader;
  /** Reads a value in one pass, on the chance that it is all in hand. Undefined where that could be told apart. */
  private readonly attempt: Decode | undefined;
  private readonly at: string[] | undefined;
  /** How many arrays and objects lie around each value that is wanted. */
  private readonly valueDepth: number;
  private isAmongValues: boolean;
  private isCapturing = false;
  /** Whether `at` has been met in the present top-level value, and whether there has been any such value. */
  private isFound = false;
  private hasBegun = false;

  constructor(
    private readonly kind: ElementKind,
    options: UnmarshalStreamOptions,
  ) {
    this.tokenizer = new Tokenizer(OPERATION, { ...options, isSequence: true });
    this.reader = new Reader(options);
    this.attempt = options.strict || runsUserCode(kind) ? undefined : decoderOf(kind);
    this.at = options.at
      ?.split("/")
      .slice(1)
      .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    this.valueDepth = this.at ? this.at.length + 1 : 0;
    this.isAmongValues = !this.at;
  }

  next(): T | typeof STARVED | typeof DONE {
    const { tokenizer } = this;
    for (;;) {
      if (this.isAmongValues && !this.isCapturing) {
        const code = tokenizer.seek();
        if (code === undefined) return STARVED;
        if (tokenizer.isAtValue(code)) {
          const value = this.readInPlace(code);
          if (value !== STARVED) return value;
          tokenizer.startCapture();
          this.isCapturing = true;
        }
      }
      const type = tokenizer.next();
      if (type === undefined) return STARVED;
      if (type === "end") return this.end();
      if (!this.isCapturing) this.navigate(type);
      else if (tokenizer.steps.length === this.valueDepth) return this.readCaptured();
    }
  }

  /** If anything is amiss, even that the value goes on in the next chunk, the tokenizer takes it from the start. */
  private readInPlace(code: number): T | typeof STARVED {
    const { tokenizer, reader, attempt } = this;
    if (!attempt) return STARVED;
    reader.reset(tokenizer.text, tokenizer.position, this.valueDepth);
    try {
      const value = attempt(reader, undefined) as T;
      const after = codeAt(reader.text, reader.position);
      const isWhole =
        code === OPEN_OBJECT || code === OPEN_ARRAY || code === QUOTE || (after !== END && !isWordCode(after));
      if (isWhole && tokenizer.skipValue(reader.position)) return value;
    } catch (error) {
      faultOf(error);
    }
    return STARVED;
  }

  private readCaptured(): T {
    const [text, origin] = this.tokenizer.endCapture();
    this.isCapturing = false;
    return decodeText(this.reader, text, { operation: OPERATION, kind: this.kind, origin }) as T;
  }

  /** Follows a token outside the wanted values. */
  private navigate(type: TokenType): void {
    const { tokenizer } = this;
    const { depth, steps } = tokenizer;
    const at = this.at!;
    this.hasBegun = true;
    if (type === "]" || type === "}") this.isAmongValues = false;
    else if (type !== "name" && depth === at.length && at.every((step, level) => step === String(steps[level]))) {
      // Go writes a nil slice as `null`.
      if (type !== "[" && type !== "null") {
        throw errorAt(OPERATION, tokenizer.place, new Fault("type", `expected an array, got ${TYPE_NAMES[type]}`));
      }
      this.isFound = true;
      this.isAmongValues = type === "[";
    }
    if (steps.length > 0) return;
    if (!this.isFound) {
      const place = { path: at, offset: tokenizer.offsetAt(tokenizer.position) };
      throw errorAt(OPERATION, place, new Fault("type", "expected an array, but there is no such value"));
    }
    this.isFound = false;
  }

  private end(): typeof DONE {
    if (!this.at || this.hasBegun) return DONE;
    const { place } = this.tokenizer;
    const problem = `invalid JSON at position ${place.offset}: expected a value, found the end of the text`;
    throw errorAt(OPERATION, place, new Fault("syntax", problem));
  }
}

const TYPE_NAMES = { "{": "an object", string: "a string", number: "a number", true: "a boolean", false: "a boolean" };

/** Whether reading the kind may call a custom kind's function, which must not be called twice for one value. */
function runsUserCode(root: ElementKind): boolean {
  const kinds = new Set([root]);
  for (const kind of kinds) {
    // A function that makes a new kind each time it is called has no end.
    if (kinds.size > 10_000 || kind.converter?.isBuiltIn === false) return true;
    for (const inner of [kind.inner?.(), kind.key, ...kind.fields.map((field) => field.kind)])
      if (inner) kinds.add(inner);
  }
  return false;
}
