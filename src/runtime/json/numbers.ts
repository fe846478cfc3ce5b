import type { ElementKind } from "../storage/element-kind.js";
import { describe } from "../support/errors.js";
import { parseFloat32 } from "../support/float32.js";
import { Fault } from "./error.js";
import { isNumberText } from "./lexis.js";

/** Every whole number, exactly. `String` pads with zeros past 17 digits, and uses an exponent past 21. */
export function integerText(value: number | bigint): string {
  return String(Number.isSafeInteger(value) ? value : BigInt(value));
}

/** Whether a whole number is within an integer kind. */
export function fits(value: number | bigint, { family, wrap }: ElementKind): boolean {
  if (!wrap) return value >= -(2 ** 63) && value < 2 ** 63;
  const exact = family === "bigint" ? BigInt(value) : value;
  return wrap(exact as never) === exact;
}

/** The value of a number's text in a numeric kind. */
export function parseNumber(written: string, kind: ElementKind, position: number): number | bigint {
  const { family, name, wrap } = kind;
  const fail = (code: "type" | "range", problem: string) =>
    new Fault(code, `${written.slice(0, 40)} ${problem}`, position);
  if (family === "float") {
    const value = wrap ? parseFloat32(written) : Number(written);
    if (Number.isFinite(value)) return value;
    throw fail("range", `does not fit ${name}`);
  }
  if (/[.eE]/.test(written)) throw fail("type", `is not written as an integer, which ${name} needs`);
  // No 64-bit integer is longer, and parsing a huge bigint takes quadratic time.
  const isPossible = written.replace(/^[+-]?0*/, "").length <= 20 && !(/^[+-]/.test(written) && name.startsWith("u"));
  if (!isPossible) throw fail("range", `does not fit ${name}`);
  const value = family === "bigint" ? BigInt(written) : Number(written) + 0;
  if (wrap ? wrap(value as never) === value : Number.isSafeInteger(value)) return value;
  throw fail("range", wrap ? `does not fit ${name}` : "does not fit int exactly. Use kind.int64");
}

const GO_DECIMAL = /^(?:-?\d+(?:\.\d*)?|-\.\d+)(?:e[+-]?\d+)?$/i;
const GO_HEXADECIMAL = /^(-?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i;

/** A number that is written inside a string. `encoding/json` gives it to `strconv`, which takes more than JSON does. */
export function parseQuoted(written: string, kind: ElementKind, isLax: boolean, position: number): number | bigint {
  const isLaxFloat = isLax && kind.family === "float";
  const digits = isLaxFloat ? written.replace(/(?<=\d)_(?=\d)/g, "") : written;
  if (isLax ? GO_DECIMAL.test(digits) : isNumberText(digits)) return parseNumber(digits, kind, position);
  if (isLaxFloat) {
    if (/^-inf(?:inity)?$/i.test(written)) return -Infinity;
    const [, sign, whole, fraction = "", exponent] = GO_HEXADECIMAL.exec(digits) ?? [];
    const size = Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
    if (!Number.isNaN(size)) return parseNumber(`${sign}${size}`, kind, position);
  }
  throw new Fault("type", `expected ${kind.name} inside the string, got ${describe(written)}`, position);
}

/** An integer that is the name of a member. There `encoding/json` also takes a plus sign. */
export function parseKey(name: string, kind: ElementKind, isLax: boolean, position: number): number | bigint {
  if (isLax && /^\+\d+$/.test(name)) return parseNumber(name, kind, position);
  return parseQuoted(name, kind, isLax, position);
}
