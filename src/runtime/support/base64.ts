export const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 0x3d;
/** Few enough to pass as arguments. */
const CODES_PER_PIECE = 4096;

export function encodeBase64(bytes: ArrayLike<number>, alphabet = BASE64): string {
  let text = "";
  let codes: number[] = [];
  for (let index = 0; index < bytes.length; index += 3) {
    const left = bytes.length - index;
    const group = (bytes[index]! << 16) | (left > 1 ? bytes[index + 1]! << 8 : 0) | (left > 2 ? bytes[index + 2]! : 0);
    codes.push(
      alphabet.charCodeAt(group >> 18),
      alphabet.charCodeAt((group >> 12) & 63),
      left > 1 ? alphabet.charCodeAt((group >> 6) & 63) : PADDING,
      left > 2 ? alphabet.charCodeAt(group & 63) : PADDING,
    );
    if (codes.length === CODES_PER_PIECE) {
      text += String.fromCharCode(...codes);
      codes = [];
    }
  }
  return text + String.fromCharCode(...codes);
}
