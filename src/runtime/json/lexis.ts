// The words of JSON. No function here reads past the end of a text: one such read makes the engine give up its fast
// `charCodeAt` for good.
import { isHighSurrogate, isLowSurrogate, unitAt, unitCount } from "../support/text.js";
import { REPLACEMENT } from "../support/utf8.js";
import { Fault, invalidText } from "./error.js";

export const END = -1;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const NINE = 0x39;
export const COLON = 0x3a;
export const OPEN_ARRAY = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
export const FIRST_SURROGATE = 0xd800;

export function codeAt(text: string, position: number): number {
  return position < unitCount(text) ? unitAt(text, position) : END;
}

export function isSpace(code: number): boolean {
  return code === SPACE || code === 0x0a || code === 0x0d || code === 0x09;
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

export function startsNumber(code: number): boolean {
  return isDigit(code) || code === MINUS;
}

/** Whether it could go on a number or a literal such as `true`, rightly or not. */
export function isWordCode(code: number): boolean {
  const letter = code | 0x20;
  return startsNumber(code) || (letter >= 0x61 && letter <= 0x7a) || code === POINT || code === 0x2b;
}

/** Its message lacks the offset, which only the holder of the whole text knows. */
export function unexpected(text: string, position: number, expected: string): Fault {
  const point = text.codePointAt(position);
  const found = point === undefined ? "the end of the text" : JSON.stringify(String.fromCodePoint(point));
  return new Fault("syntax", `expected ${expected}, found ${point === 0xfeff ? "a byte-order mark" : found}`, position);
}

/** Where the number that begins at `start` ends. */
export function skipNumber(text: string, start: number): number {
  let position = codeAt(text, start) === MINUS ? start + 1 : start;
  position = codeAt(text, position) === ZERO ? position + 1 : skipDigits(text, position);
  if (codeAt(text, position) === POINT) position = skipDigits(text, position + 1);
  if ((codeAt(text, position) | 0x20) !== 0x65) return position;
  const sign = codeAt(text, position + 1);
  return skipDigits(text, position + (sign === MINUS || sign === 0x2b ? 2 : 1));
}

function skipDigits(text: string, start: number): number {
  let position = start;
  while (isDigit(codeAt(text, position))) position++;
  if (position === start) throw unexpected(text, start, "a digit");
  return position;
}

export function isNumberText(text: string): boolean {
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text);
}

/** Where the literal that begins at `start` ends. */
export function skipLiteral(text: string, start: number, literal: string): number {
  for (let index = 1; index < literal.length; index++) {
    if (codeAt(text, start + index) !== literal.charCodeAt(index)) throw unexpected(text, start + index, literal);
  }
  return start + literal.length;
}

/** From a place inside a string, the index of its closing quote, or of a control character, or one past the text. */
export function findStringEnd(text: string, from: number): number {
  const end = unitCount(text);
  let position = from;
  while (position < end) {
    const code = unitAt(text, position);
    if (code === QUOTE || code < SPACE) break;
    position += code === BACKSLASH ? 2 : 1;
  }
  return position;
}

const ESCAPES = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';
/** Few enough to pass as arguments. */
const CODES_PER_PIECE = 4096;

/**
 * The value of the string whose quotes are at `open` and `close`, sharing nothing with `text`. What is not valid
 * Unicode becomes U+FFFD, or is a fault if `isStrict`.
 */
export function unquote(text: string, open: number, close: number, isStrict: boolean): string {
  let value = "";
  let codes: number[] = [];
  const end = Math.min(close, unitCount(text));
  for (let position = open + 1; position < end;) {
    const start = position;
    let code = unitAt(text, position);
    const isEscape = code === BACKSLASH;
    if (isEscape) code = escapedCode(text, position);
    position += !isEscape ? 1 : unitAt(text, position + 1) === 0x75 ? 6 : 2;

    if (code >= FIRST_SURROGATE && code <= 0xdfff) {
      // Both halves of a pair are escaped, or neither is.
      const low = isEscape
        ? text.startsWith("\\u", position)
          ? escapedCode(text, position)
          : 0
        : codeAt(text, position);
      if (isHighSurrogate(code) && low !== END && isLowSurrogate(low)) {
        codes.push(code);
        code = low;
        position += isEscape ? 6 : 1;
      } else if (isStrict) throw invalidText(start);
      else code = REPLACEMENT;
    }
    if (codes.push(code) >= CODES_PER_PIECE) {
      value += String.fromCharCode(...codes);
      codes = [];
    }
  }
  if (codeAt(text, end) !== QUOTE) throw unexpected(text, end, "the closing quote of a string");
  return value + String.fromCharCode(...codes);
}

function escapedCode(text: string, backslash: number): number {
  const letter = text.charAt(backslash + 1);
  if (letter !== "u") {
    const index = letter ? ESCAPES.indexOf(letter) : -1;
    if (index < 0) throw unexpected(text, backslash + 1, "a valid escape");
    return ESCAPED.charCodeAt(index);
  }
  let code = 0;
  for (let position = backslash + 2; position < backslash + 6; position++) {
    const digit = hexDigit(codeAt(text, position));
    if (digit < 0) throw unexpected(text, position, "a hexadecimal digit");
    code = code * 16 + digit;
  }
  return code;
}

/** Negative if it is none. */
export function hexDigit(code: number): number {
  if (isDigit(code)) return code - ZERO;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -1;
}

/** From the opening quote, the index of the closing one if the string can be taken as it stands, and otherwise -1. */
export function findPlainEnd(text: string, open: number): number {
  for (let position = open + 1, end = unitCount(text); position < end; position++) {
    const code = unitAt(text, position);
    if (code === QUOTE) return position;
    if (code < SPACE || code === BACKSLASH || code >= FIRST_SURROGATE) break;
  }
  return -1;
}
