import { append, clone, kind, len, make, nil, reverse } from "eslint-plugin-slicecheck/runtime";
import { add, divideSmall, multiply, setSmall, type Nat } from "./nat.js";

export function fibonacci(n: number): Nat {
  let a = nil(kind.int);
  let b = setSmall(nil(kind.int), 1);
  for (let i = 0; i < n; i++) {
    a = add(a, a, b);
    [a, b] = [b, a];
  }
  return a;
}

export function power(x: Nat, exponent: number): Nat {
  let z = setSmall(nil(kind.int), 1);
  let spare = nil(kind.int);
  for (const bit of exponent.toString(2)) {
    spare = multiply(spare, z, z);
    [z, spare] = [spare, z];
    if (bit === "1") {
      spare = multiply(spare, z, x);
      [z, spare] = [spare, z];
    }
  }
  return z;
}

export function format(x: Nat, radix: number): string {
  if (len(x) === 0) return "0";
  let rest = clone(x);
  let digits = make(kind.string, 0, 4 * len(x));
  while (len(rest) > 0) {
    let digit: number;
    [rest, digit] = divideSmall(rest, rest, radix);
    digits = append(digits, digit.toString(radix));
  }
  reverse(digits);
  return digits.join("");
}
