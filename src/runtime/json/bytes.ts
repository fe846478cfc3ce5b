import { BASE64, encodeBase64 } from "../support/base64.js";
import { QUOTE, hexDigit } from "./lexis.js";
import { HEX, type Output } from "./output.js";

export type BytesEncoding = "base64" | "base64url" | "hex";

const BASE64_URL = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
/** A multiple of three, so that only the last piece is padded. */
const BYTES_PER_PIECE = 3072;

export function writeBytes(output: Output, bytes: Uint8Array, encoding: BytesEncoding): void {
  output.byte(QUOTE);
  for (let start = 0; start < bytes.length; start += BYTES_PER_PIECE) {
    output.spill();
    const piece = bytes.length > BYTES_PER_PIECE ? bytes.subarray(start, start + BYTES_PER_PIECE) : bytes;
    if (encoding !== "hex") output.ascii(encodeBase64(piece, encoding === "base64" ? BASE64 : BASE64_URL));
    else {
      for (const byte of piece) {
        output.byte(HEX.charCodeAt(byte >> 4));
        output.byte(HEX.charCodeAt(byte & 15));
      }
    }
  }
  output.byte(QUOTE);
}

/** Decodes as Go does: padding is required, and line breaks are ignored unless strict. Undefined if not valid. */
export function decodeBytes(text: string, encoding: BytesEncoding, isStrict: boolean): Uint8Array | undefined {
  if (encoding === "hex") return text.length % 2 === 0 ? decodeDigits(text, text.length, 4, HEX_DIGITS) : undefined;
  const padded = isStrict ? text : text.split("\r").join("").split("\n").join("");
  if (padded.length % 4 !== 0) return undefined;
  const count = padded.length - (padded.endsWith("==") ? 2 : padded.endsWith("=") ? 1 : 0);
  return decodeDigits(padded, count, 6, encoding === "base64" ? BASE64_DIGITS : BASE64_URL_DIGITS);
}

function decodeDigits(text: string, count: number, width: number, digits: Int8Array): Uint8Array | undefined {
  const bytes = new Uint8Array(Math.floor((count * width) / 8));
  let bits = 0;
  let bitCount = 0;
  let written = 0;
  for (let index = 0; index < count; index++) {
    const digit = digits[text.charCodeAt(index)] ?? -1;
    if (digit < 0) return undefined;
    bits = (bits << width) | digit;
    bitCount += width;
    if (bitCount >= 8) bytes[written++] = bits >> (bitCount -= 8);
  }
  return bytes;
}

function digitTable(digitOf: (code: number) => number): Int8Array {
  return new Int8Array(128).map((_, code) => digitOf(code));
}

const HEX_DIGITS = /* @__PURE__ */ digitTable(hexDigit);
const BASE64_DIGITS = /* @__PURE__ */ digitTable((code) => BASE64.indexOf(String.fromCharCode(code)));
const BASE64_URL_DIGITS = /* @__PURE__ */ digitTable((code) => BASE64_URL.indexOf(String.fromCharCode(code)));
