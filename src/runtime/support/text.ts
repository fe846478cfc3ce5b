/** Orders strings as Go does, by code point. JavaScript's `<` puts an emoji before U+FFFD. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) return a.codePointAt(index)! - b.codePointAt(index)!;
  }
  return a.length - b.length;
}

// `charCodeAt`, `length` and `slice` for hot code. The engine has many inner shapes of string, and where it has met
// more than four it looks up each property the slow way, every time. These need no lookup.

export function unitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function unitCount(text: string): number {
  // The sum tells the engine that it is a string, and is then compiled away.
  return (text + "").length;
}

function partOf(text: string, start: number, end: number): string {
  return String.prototype.slice.call(text, start, end);
}

export function isHighSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xd800;
}

export function isLowSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xdc00;
}

/** The engine copies a substring shorter than this. A longer one points into its parent, and keeps it alive. */
const SHORTEST_SHARED = 13;
/** Up to this, building a string from its codes is faster than the engine's own ways to copy one. */
const LONGEST_BY_CODES = 48;
/** An array for each length, to pass as arguments. */
const scratch: (number[] | undefined)[] = [];

/** `text.slice(start, end)`, as a string that does not keep `text` alive. */
export function detached(text: string, start = 0, end = text.length): string {
  const length = end - start;
  if (length < SHORTEST_SHARED) return partOf(text, start, end);
  // Slicing a concatenation first copies both its halves into one new string.
  if (length > LONGEST_BY_CODES) return ` ${partOf(text, start, end)}`.slice(1);
  const codes = (scratch[length] ??= Array.from({ length }, () => 0));
  for (let index = 0; index < length; index++) codes[index] = unitAt(text, start + index);
  return String.fromCharCode.apply(null, codes);
}

/** Equal for two names exactly when Go's `strings.EqualFold` holds: Unicode's simple case folding. */
export function foldCase(name: string): string {
  return /^[ -~]*$/.test(name) ? name.toLowerCase() : Array.from(name, foldCharacter).join("");
}

function foldCharacter(character: string): string {
  // The dotless i has I as its capital only in Turkish.
  if (character === "\u0131") return character;
  // Both steps are needed to bring together the likes of `s`, `S` and the long s. Folding never adds a letter.
  const single = (mapped: string, original: string) => (mapped.length === original.length ? mapped : original);
  const upper = single(character.toUpperCase(), character);
  return single(upper.toLowerCase(), upper);
}
