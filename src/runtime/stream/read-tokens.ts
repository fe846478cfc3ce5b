import { pointerStep } from "../json/error.js";
import { POSITIVE, type SyntaxOptions, checkOptions } from "../json/options.js";
import { type TokenType, Tokenizer } from "../json/tokenizer.js";
import { detached } from "../support/text.js";
import { DONE, STARVED } from "./pump.js";
import { type JsonSource, type TokenConsumer, consume } from "./text-feed.js";

/** One word of JSON. Commas and colons are not tokens. */
export interface Token {
  readonly type: TokenType;
  /** The value of a string or a name. Any other token as it is written, so a number keeps all its digits. */
  readonly text: string;
  /** How many bytes of UTF-8 come before it. */
  readonly offset: number;
  /** How many arrays and objects lie around it. A bracket lies outside its own. */
  readonly depth: number;
  /** The RFC 6901 pointer of its value. A name has that of its member, and a bracket that of its array or object. */
  readonly pointer: string;
}

/** The options of `readTokens`. */
export interface ReadTokensOptions extends SyntaxOptions {
  /** The most bytes that one token may take. Default: no limit. */
  maxBytes?: number;
}

/**
 * Go's `jsontext.Decoder`: the tokens of each top-level value of `source`, checked as they come. It holds one token at
 * a time, reads only when asked for one, and closes `source` if it is left early.
 */
export function readTokens(source: JsonSource, options: ReadTokensOptions = {}): AsyncIterableIterator<Token> {
  checkOptions("readTokens", options, { maxBytes: POSITIVE });
  return consume("readTokens", source, new TokenReader(options));
}

class TokenReader implements TokenConsumer<Token> {
  readonly tokenizer: Tokenizer;
  /** The pointer of the present value at each depth. */
  private readonly pointers = [""];

  constructor(options: ReadTokensOptions) {
    this.tokenizer = new Tokenizer("readTokens", { ...options, isSequence: true });
  }

  next(): Token | typeof STARVED | typeof DONE {
    const { tokenizer, pointers } = this;
    const type = tokenizer.next();
    if (type === undefined) return STARVED;
    if (type === "end") return DONE;
    const { depth, start, position } = tokenizer;
    const step = tokenizer.steps[depth - 1];
    if (step !== undefined && (type === "name" || typeof step === "number")) {
      pointers[depth] = pointers[depth - 1]! + pointerStep(step);
    }
    const text = type === "string" || type === "name" ? tokenizer.string : detached(tokenizer.text, start, position);
    return { type, text, offset: tokenizer.offsetAt(start), depth, pointer: pointers[depth]! };
  }
}
