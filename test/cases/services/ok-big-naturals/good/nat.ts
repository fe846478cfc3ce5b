import { append, cap, clear, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

/** Digits in base 10,000, the least first, with no leading zero. */
export type Nat = Slice<number>;

export const BASE = 10_000;

function sized(z: Nat, length: number): Nat {
  return length <= cap(z) ? z.slice(0, length) : make(kind.int, length, length + 4);
}

function trimmed(z: Nat): Nat {
  let length = len(z);
  while (length > 0 && z.get(length - 1) === 0) length--;
  return z.slice(0, length);
}

export function setSmall(z: Nat, value: number): Nat {
  z = z.slice(0, 0);
  for (; value > 0; value = Math.floor(value / BASE)) z = append(z, value % BASE);
  return z;
}

/** The result takes over the storage of `z`, which may be `x` or `y`. */
export function add(z: Nat, x: Nat, y: Nat): Nat {
  if (len(x) < len(y)) [x, y] = [y, x];
  z = sized(z, len(x) + 1);
  let carry = 0;
  for (let i = 0; i < len(x); i++) {
    carry += x.get(i) + (i < len(y) ? y.get(i) : 0);
    z.set(i, carry % BASE);
    carry = Math.floor(carry / BASE);
  }
  z.set(len(x), carry);
  return trimmed(z);
}

/** `z` must be neither `x` nor `y`. */
export function multiply(z: Nat, x: Nat, y: Nat): Nat {
  z = sized(z, len(x) + len(y));
  clear(z);
  for (const [i, digit] of y.entries()) {
    const row = z.slice(i);
    let carry = 0;
    for (let j = 0; j < len(x); j++) {
      carry += row.get(j) + x.get(j) * digit;
      row.set(j, carry % BASE);
      carry = Math.floor(carry / BASE);
    }
    row.set(len(x), carry);
  }
  return trimmed(z);
}

/** `z` may be `x`. */
export function divideSmall(z: Nat, x: Nat, divisor: number): [quotient: Nat, remainder: number] {
  z = sized(z, len(x));
  let rest = 0;
  for (let i = len(x) - 1; i >= 0; i--) {
    rest = rest * BASE + x.get(i);
    z.set(i, Math.floor(rest / divisor));
    rest %= divisor;
  }
  return [trimmed(z), rest];
}
