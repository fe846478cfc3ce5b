import type { Output } from "./output.js";
import type { TokenType, Tokenizer } from "./tokenizer.js";

/** Puts the commas, colons and white space between tokens that come in a valid order. */
export class Layout {
  private previous: TokenType | undefined;
  private readonly outerDepth: number;

  constructor(private readonly output: Output) {
    this.outerDepth = output.depth;
  }

  /** `text` is the token as JSON, unless it is a string or a name that `isQuoted` says is not. */
  write(type: TokenType, text: string, isQuoted: boolean): void {
    const { output, previous } = this;
    const isFirst = previous === "[" || previous === "{";
    this.previous = type;
    if (type === "]" || type === "}") return output.close(type.charCodeAt(0), isFirst);
    if (previous !== "name" && output.depth > this.outerDepth) {
      output.item(isFirst);
      output.spill();
    }
    if (type === "[" || type === "{") output.open(type.charCodeAt(0));
    else if (!isQuoted && (type === "string" || type === "name")) output.string(text);
    else output.verbatim(text);
    if (type === "name") output.colon();
  }
}

/** Writes all that `tokenizer` holds, each token as it was spelt. */
export function copyTokens(tokenizer: Tokenizer, output: Output): void {
  const layout = new Layout(output);
  for (let type = tokenizer.next()!; type !== "end"; type = tokenizer.next()!)
    layout.write(type, tokenizer.source, true);
}
