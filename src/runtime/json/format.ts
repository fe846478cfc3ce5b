import { writeCanonical } from "./canonical.js";
import { JsonError, errorAt, faultOf } from "./error.js";
import { type JsonInput, textOf } from "./input.js";
import { copyTokens } from "./layout.js";
import { BOOLEAN, type FormatOptions, type SyntaxOptions, checkOptions } from "./options.js";
import { Output, TextSink } from "./output.js";
import { Tokenizer, checkSyntax } from "./tokenizer.js";

/**
 * Go's `json.Compact`, or with `indent` its `json.Indent`: only white space changes, so no digit or escape is lost.
 * With `canonical`, the form of RFC 8785. Throws `JsonError` unless `input` is one JSON value.
 */
export function formatJson(input: JsonInput, options: FormatOptions = {}): string {
  checkOptions("formatJson", options, { canonical: BOOLEAN });
  const settings = { ...options, strict: options.strict || options.canonical };
  const tokenizer = Tokenizer.over("formatJson", textOf("formatJson", input), settings);
  const sink = new TextSink();
  const output = new Output(sink.take, settings, false);
  try {
    (options.canonical ? writeCanonical : copyTokens)(tokenizer, output);
    output.flush();
    return sink.text;
  } catch (error) {
    throw errorAt("formatJson", tokenizer.place, faultOf(error));
  } finally {
    output.release();
  }
}

/** Go's `json.Valid`: whether `input` is one JSON value. With `strict`, json/v2's `IsValid`. */
export function isValidJson(input: JsonInput, options: SyntaxOptions = {}): boolean {
  checkOptions("isValidJson", options);
  const text = textOf("isValidJson", input);
  try {
    checkSyntax("isValidJson", text, options);
    return true;
  } catch (error) {
    if (error instanceof JsonError) return false;
    throw error;
  }
}
