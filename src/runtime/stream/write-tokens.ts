import { Fault, type JsonError, errorAt, faultOf, repeatedName, tooDeep } from "../json/error.js";
import { Layout } from "../json/layout.js";
import { isNumberText } from "../json/lexis.js";
import { type LayoutOptions, MAX_DEPTH, type SyntaxOptions, checkOptions } from "../json/options.js";
import { Output } from "../json/output.js";
import type { TokenType } from "../json/tokenizer.js";
import { describe } from "../support/errors.js";
import { type Chunk, Chunks, NEW_LINE } from "./chunks.js";
import { type DONE, type Machine, Pump, type STARVED } from "./pump.js";
import { type Sequence, supplyOf } from "./supply.js";

/** What `writeTokens` needs of a token. Only a name, a string and a number need `text`. */
export interface TokenToWrite {
  readonly type: TokenType;
  readonly text?: string;
}

/** The options of `writeTokens`. */
export interface WriteTokensOptions extends SyntaxOptions, LayoutOptions {
  /** Escape `<`, `>` and `&`, so that the text is safe inside HTML. Default: false. */
  escapeHtml?: boolean;
}

const OPERATION = "writeTokens";
const TYPES = ["{", "}", "[", "]", "name", "string", "number", "true", "false", "null"];

/**
 * Go's `jsontext.Encoder`: the tokens as UTF-8, with commas and colons between them and a new line after each top-level
 * value. Throws `JsonError` unless they make whole JSON values. It closes `tokens` if it is left early.
 */
export function writeTokens(
  tokens: Sequence<TokenToWrite>,
  options: WriteTokensOptions = {},
): AsyncIterableIterator<Chunk> {
  checkOptions(OPERATION, options);
  return new Pump(supplyOf(OPERATION, tokens, "an iterable or a stream of tokens"), new TokenWriter(options));
}

/** An array or object that is open. */
interface Level {
  close: "]" | "}";
  /** The index or name whose value is being written. Undefined between two. */
  step: string | number | undefined;
  count: number;
  names: Set<string> | undefined;
}

class TokenWriter implements Machine<TokenToWrite, Chunk> {
  private readonly chunks = new Chunks();
  private readonly output: Output;
  private readonly layout: Layout;
  private readonly levels: Level[] = [];
  private readonly maxDepth: number;

  constructor(options: WriteTokensOptions) {
    this.output = new Output(this.chunks.take, options, options.escapeHtml ?? false);
    this.layout = new Layout(this.output);
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
  }

  next(): Chunk | typeof STARVED | typeof DONE {
    return this.chunks.next();
  }

  feed(token: TokenToWrite): void {
    const { type, text } = (token ?? {}) as Partial<TokenToWrite>;
    if (!type || !TYPES.includes(type)) {
      throw new TypeError(`${OPERATION}: the type of a token must be one of ${TYPES.join(" ")}, got ${describe(type)}`);
    }
    const needsText = type === "name" || type === "string" || type === "number";
    if (needsText && typeof text !== "string") {
      throw new TypeError(`${OPERATION}: the text of a ${type} must be a string, got ${describe(text)}`);
    }
    try {
      this.write(type, needsText ? text! : type);
    } catch (error) {
      throw this.explain(faultOf(error));
    }
  }

  finish(): void {
    const level = this.levels.at(-1);
    if (level) throw this.explain(new Fault("syntax", `the tokens end before "${level.close}"`));
    this.chunks.finish(this.output);
  }

  private write(type: TokenType, text: string): void {
    const { levels } = this;
    const level = levels.at(-1);
    const isBetween = level !== undefined && level.step === undefined;
    if (isBetween && type === level.close) {
      levels.pop();
    } else if (isBetween && level.close === "}") {
      return this.writeName(level, type, text);
    } else {
      if (isBetween) level.step = level.count++;
      if (type === "name" || type === "]" || type === "}") throw misplaced("a value", type);
      if (type === "number" && !isNumberText(text)) throw new Fault("syntax", `${describe(text)} is not a JSON number`);
    }

    const isOpening = type === "[" || type === "{";
    if (isOpening && levels.length >= this.maxDepth) throw tooDeep(this.maxDepth);
    this.layout.write(type, text, false);
    if (isOpening) {
      const names = type === "{" && this.output.isStrict ? new Set<string>() : undefined;
      levels.push({ close: type === "[" ? "]" : "}", step: undefined, count: 0, names });
    } else if (levels.length > 0) levels.at(-1)!.step = undefined;
    else {
      this.output.byte(NEW_LINE);
      this.output.flush();
    }
  }

  /** As in Go, a string will do for a name. */
  private writeName(level: Level, type: TokenType, name: string): void {
    if (type !== "name" && type !== "string") throw misplaced('a name or "}"', type);
    level.step = name;
    if (level.names?.has(name)) throw repeatedName(name);
    level.names?.add(name);
    this.layout.write("name", name, false);
  }

  private explain(fault: Fault): JsonError {
    return errorAt(
      OPERATION,
      { path: this.levels.flatMap(({ step }) => step ?? []), offset: this.output.length },
      fault,
    );
  }
}

function misplaced(expected: string, type: TokenType): Fault {
  return new Fault("syntax", `expected ${expected}, got a token of the type "${type}"`);
}
