import { isHighSurrogate, isLowSurrogate, unitAt } from "./text.js";

export const REPLACEMENT = 0xfffd;

/** Writes one code point at `at`, and returns where it ends. */
export function writeUtf8(bytes: Uint8Array, at: number, point: number): number {
  if (point < 0x80) {
    bytes[at] = point;
    return at + 1;
  }
  const tail = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  bytes[at++] = (0xff80 >> tail) | (point >> (6 * tail));
  for (let shift = 6 * (tail - 1); shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((point >> shift) & 0x3f);
  return at;
}

/** A lone surrogate becomes U+FFFD, as text that is not valid does in Go. */
export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  let end = 0;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index)!;
    if (point > 0xffff) index++;
    end = writeUtf8(bytes, end, point >= 0xd800 && point <= 0xdfff ? REPLACEMENT : point);
  }
  return bytes.subarray(0, end);
}

/** The bytes that part of a text takes. A lone surrogate counts as the one bad byte that it stands for. */
export function utf8Length(text: string, start: number, end: number): number {
  let length = end - start;
  for (let index = start; index < end; index++) {
    const code = unitAt(text, index);
    if (code < 0x80) continue;
    if (code < 0x800) length += 1;
    else if (code < 0xd800 || code > 0xdfff) length += 2;
    else if (isHighSurrogate(code) && isLowSurrogate(unitAt(text, index + 1))) length += 2;
  }
  return length;
}

let platformDecoder: { decode(bytes: Uint8Array): string } | undefined;

/**
 * Each byte that is not valid UTF-8 becomes a lone surrogate. So the text still shows where it was bad, which U+FFFD
 * would not, and Go's one replacement for each byte can be made later.
 */
export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return (platformDecoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })).decode(bytes);
  } catch {
    // The bytes are not valid, or the engine has no TextDecoder.
    return decodeByHand(bytes);
  }
}

/** Few enough to pass as arguments. */
const POINTS_PER_PIECE = 4096;
const LEAST_POINT = [0, 0, 0x80, 0x800, 0x10000];

function decodeByHand(bytes: Uint8Array): string {
  let text = "";
  let points: number[] = [];
  for (let index = 0; index < bytes.length;) {
    const point = pointAt(bytes, index);
    points.push(point < 0 ? 0xdc00 | bytes[index]! : point);
    index += point < 0 ? 1 : sequenceLength(bytes[index]!);
    if (points.length === POINTS_PER_PIECE) {
      text += String.fromCodePoint(...points);
      points = [];
    }
  }
  return text + String.fromCodePoint(...points);
}

/** Negative if no valid sequence starts there. */
function pointAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index]!;
  const length = sequenceLength(lead);
  if (length === 1) return lead < 0x80 ? lead : -1;
  let point = lead & (0x7f >> length);
  for (let next = index + 1; next < index + length; next++) {
    if (!isContinuation(bytes[next] ?? 0)) return -1;
    point = (point << 6) | (bytes[next]! & 0x3f);
  }
  return point < LEAST_POINT[length]! || point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff) ? -1 : point;
}

/** How many bytes at the end begin a character and do not finish it. */
export function unfinishedLength(bytes: Uint8Array): number {
  for (let count = 1; count <= Math.min(3, bytes.length); count++) {
    const byte = bytes[bytes.length - count]!;
    if (!isContinuation(byte)) return sequenceLength(byte) > count ? count : 0;
  }
  return 0;
}

function sequenceLength(lead: number): number {
  if (lead < 0xc0 || lead >= 0xf8) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
