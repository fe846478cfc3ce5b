import { each, guardOf } from "../heap/alternatives.js";
import { readAll } from "../heap/damage.js";
import { equalityOf, isNoSlice, truthOf } from "../heap/truth.js";
import { asTerm, testOf, truthy, unknown } from "../heap/unknowns.js";
import { booleanOf, just, numberOf, only, UNDEFINED, windowsIn, type Value } from "../heap/values.js";
import type { Node, Op } from "../ir/ops.js";
import { dottedName } from "../ir/syntax.js";
import { not, type Guard } from "../logic/guards.js";
import { add, constant, constantOf, scale, subtract, type Term } from "../logic/terms.js";
import type { Machine } from "./machine.js";

export function unary(m: Machine, operator: string, operand: Value): Value {
  if (operator === "!") return booleanOf(not(truthOf(m, operand)));
  if (operator === "is string") return booleanOf(isNoSlice(m, operand));
  if (operator === "void") return UNDEFINED;
  if (operator === "typeof") return unknown(m);
  if (operator === "~") return numberOf(m.math.integer());
  return numberOf(scale(asTerm(m, operand), operator === "-" ? -1 : 1));
}

const isNumber = (value: Value): boolean => value.every(({ atom }) => atom.kind === "number");
const isText = (value: Value): boolean =>
  value.some(({ atom }) => atom.kind === "string" || (atom.kind === "thing" && atom.shape?.is === "string"));

export function binary(m: Machine, { operator, node }: Op<"binary">, left: Value, right: Value): Value {
  switch (operator) {
    case "===":
    case "==":
    case "!==":
    case "!=": {
      if ([left, right].every((side) => side.some(({ atom }) => atom.kind === "window" && atom.flavour === "slice")))
        m.log.comparisons.add(node);
      const equal =
        isNumber(left) && isNumber(right)
          ? compare(m, left, right, "equal")
          : guardOf(m, left, (a) => guardOf(m, right, (b) => equalityOf(m, a, b, operator.length === 2)));
      return booleanOf(operator.startsWith("!") ? not(equal) : equal);
    }
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const [a, b] = operator.startsWith("<") ? [left, right] : [right, left];
      return booleanOf(compare(m, a, b, operator.length === 1 ? "below" : "atMost"));
    }
    case "instanceof":
      return booleanOf(instanceOf(m, left, right));
    case "in":
      return booleanOf(m.guards.fresh());
    default:
      // Adding a slice to anything turns it into text.
      if (operator === "+")
        for (const window of [...windowsIn(left), ...windowsIn(right)]) readAll(m, window, m.site(node));
      if (operator === "+" && (isText(left) || isText(right))) return concatenated(m, left, right);
      // `len(s) - 1` stays one number for each slice that `s` may be, so that a pop undoes a push exactly.
      if (operator === "-" && !m.hurried && right.length === 1 && isLength(node))
        return each(m, left, (atom) => numberOf(calculate(m, operator, just(atom), right)));
      return numberOf(calculate(m, operator, left, right));
  }
}

const isLength = (node: Node): boolean =>
  node.type === "BinaryExpression" && /(^|\.)(len|length)$/.test(dottedName(node.left) ?? "");

/** Each alternative is compared by itself, so that a test of a length always tells the nil one from the others. */
function compare(m: Machine, left: Value, right: Value, relation: "below" | "atMost" | "equal"): Guard {
  const isLeft = left.length >= right.length;
  const other = asTerm(m, isLeft ? right : left);
  return guardOf(m, isLeft ? left : right, (atom) => {
    const own = asTerm(m, just(atom));
    return isLeft ? m.math[relation](own, other) : m.math[relation](other, own);
  });
}

function concatenated(m: Machine, left: Value, right: Value): Value {
  const [a, b] = [only(left), only(right)];
  return a?.kind === "string" && b?.kind === "string" && a.text.length < 200
    ? just({ kind: "string", text: a.text + b.text })
    : [a, b].some((it) => it?.kind === "string" && it.text !== "")
      ? truthy(unknown(m))
      : unknown(m);
}

function instanceOf(m: Machine, value: Value, type: Value): Guard {
  const named = only(type);
  const path = named?.kind === "thing" ? named.path : undefined;
  return guardOf(m, value, (atom) => {
    if (atom.kind === "window") return atom.flavour === "slice" ? isNoSlice(m, just(atom)) : m.guards.fresh();
    return atom.kind === "thing" && path ? testOf(m, atom, path) : m.guards.fresh();
  });
}

const FOLDED: Readonly<Record<string, (a: number, b: number) => number>> = {
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

function calculate(m: Machine, operator: string, left: Value, right: Value): Term {
  const [a, b] = [asTerm(m, left), asTerm(m, right)];
  const [x, y] = [constantOf(a), constantOf(b)];
  if (operator === "+") return add(a, b);
  if (operator === "-") return subtract(a, b);
  if (operator === "*" && (x ?? y) !== undefined) return x === undefined ? scale(a, y!) : scale(b, x);
  const folded = x === undefined || y === undefined ? undefined : FOLDED[operator]?.(x, y);
  return folded !== undefined && Number.isSafeInteger(folded) ? constant(folded) : m.math.derived(operator, a, b);
}
