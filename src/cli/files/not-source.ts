import { isUtf8 } from "node:buffer";
import { decode } from "../../driver/encoding.js";
import type { SkipReason } from "../skips.js";

/** Minifiers that wrap their output do so at about 500 characters. */
const LONG_LINE = 300;
const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|\/\*.*?\*\/|^\s*(?:\/\/|\*).*/g;
/** What may stand above a file's first statement, one piece at a time. */
const HEADER_PIECE = /\s*(?:#!.*|\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->|<script\b[^>]*>|(["'])use \w+\1;?)/gy;
/** A byte-order mark, or ASCII with one or three zeros to each character. */
const WIDE_TEXT = /^(?:\xFF\xFE|(?:\0\0)?\xFE\xFF|\0?(?:[\t-~]\0){4}|\0{0,3}(?:[\t-~]\0{3}){3})/;

/** Why nobody edits a file by hand, judged by its name and its bytes, which may be only the first of them. */
export function whyNotSource(file: string, bytes: Buffer): SkipReason | undefined {
  if (/[.-]min\.[cm]?js$/i.test(file)) return "minified";
  if (isBinary(bytes)) return "binary";
  const { text } = decode(bytes);
  // Qt's translations end in `.ts`, and Tiled's tile sets in `.tsx`.
  if (/^\s*<\?xml\s/.test(text)) return "xml";
  if (isGenerated(text)) return "generated";
  // A component's markup has long lines of its own, and is never the output of a minifier.
  return !/\.(?:vue|svelte)$/i.test(file) && isMinified(text) ? "minified" : undefined;
}

/** Text in UTF-16 or UTF-32 has zeros too. It is not binary: it is read, or its error names the cure. */
function isBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, 8000);
  if (WIDE_TEXT.test(head.toString("latin1", 0, 16))) return false;
  let odd = 0;
  for (const byte of head) if (byte < 9 || (byte > 13 && byte < 32) || byte === 0xff) odd++;
  return odd > head.length * 0.2 || (head.includes(0) && odd > head.length * 0.02 && !isUtf8(bytes));
}

/** Only the header counts, so a generator that holds the words in a string is still read. */
function isGenerated(text: string): boolean {
  const header = text.match(HEADER_PIECE)?.join("") ?? "";
  return (
    /@generated\b|DO NOT EDIT/.test(header) || (/generated/i.test(header) && /do not (?:edit|modify)/i.test(header))
  );
}

/** Most of it is long lines full of statements. A long string or a table of numbers does not make a file minified. */
function isMinified(text: string): boolean {
  let [dense, plain] = [0, 0];
  for (const line of text.split(/[\r\n]+/)) {
    if (line.length < LONG_LINE) {
      if (!/^\s*(?:\/\/|\/?\*)/.test(line)) plain += line.length;
      continue;
    }
    const code = line.slice(0, 100_000).replace(STRING_OR_COMMENT, "");
    if (code.length >= LONG_LINE && code.split(/[;(=]/).length > code.length / 50) dense += line.length;
  }
  return dense > plain;
}
