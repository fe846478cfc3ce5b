import type { TSESTree } from "@typescript-eslint/utils";
import type { FunctionNode, Node } from "../ir/ops.js";
import { dottedName, isFunction, parameterPattern, parametersOf, unwrap } from "../ir/syntax.js";
import { bindingOf, isSamePlace, soleValueOf } from "./bindings.js";
import { listed, type Condition } from "./conditions.js";
import type { Flow } from "./questions.js";
import { nameOf, treeOf } from "./tree.js";
import {
  ANY,
  ARRAY,
  ARRAY_BUFFER,
  BUFFER,
  BYTES,
  kindsOfClass,
  NUMBER,
  OBJECT,
  PLAIN_BYTES,
  STRING,
  TYPED,
  VIEW,
  type Kinds,
  type Value,
} from "./values.js";

/** What the outcome of a test says about one variable or field. */
export interface Narrowing {
  readonly kinds: Kinds;
  /** The kinds that the test names, where it passes. */
  readonly shown: Kinds;
  /** It is as long as its buffer. */
  readonly isWhole?: boolean;
  /** It starts where its buffer starts. */
  readonly isAtStart?: boolean;
  readonly alignedTo?: number;
}

const NOTHING: Narrowing = { kinds: ANY, shown: 0 };
const AT_START: Narrowing = { ...NOTHING, isAtStart: true };
const MAX_DEPTH = 4;

/** The platform's tests, and the copies of them that libraries carry. */
const PREDICATES: Readonly<Record<string, Kinds>> = {
  isBuffer: BUFFER,
  isView: VIEW,
  isArrayBufferView: VIEW,
  isTypedArray: TYPED,
  isUint8Array: BYTES,
  isArray: ARRAY,
  isArrayBuffer: ARRAY_BUFFER,
  isAnyArrayBuffer: ARRAY_BUFFER,
  isString: STRING,
};

const both = (a: Narrowing, b: Narrowing): Narrowing => ({
  kinds: a.kinds & b.kinds,
  shown: (a.shown | b.shown) & a.kinds & b.kinds,
  isWhole: a.isWhole === true || b.isWhole,
  isAtStart: a.isAtStart === true || b.isAtStart,
  alignedTo: a.alignedTo ?? b.alignedTo,
});

const either = (a: Narrowing, b: Narrowing): Narrowing => ({
  kinds: a.kinds | b.kinds,
  shown: a.shown | b.shown,
  isWhole: a.isWhole && b.isWhole,
  isAtStart: (a.isAtStart === true || a.isWhole) && (b.isAtStart === true || b.isWhole),
  // One arm is often the case that needs no alignment, as in `width === 1 || offset % width === 0`.
  alignedTo: a.alignedTo ?? b.alignedTo,
});

const isA = (kinds: Kinds, holds: boolean): Narrowing =>
  holds ? { kinds, shown: kinds } : { kinds: ANY & ~kinds, shown: 0 };

/** What a list of conditions says about a place, leaving out those that are older than its value. */
export function narrowingOf(flow: Flow, place: Node, conditions: Condition | undefined, given?: Node): Narrowing {
  let narrowing = NOTHING;
  for (const condition of listed(conditions)) {
    const { test } = condition;
    if (given && given.range[0] > test.range[1] && given.range[0] < place.range[0]) continue;
    const next = outcomeOf(flow, place, condition);
    if (next !== NOTHING) narrowing = both(narrowing, next);
  }
  return narrowing;
}

const outcomes = new WeakMap<Flow, Map<object, Map<Condition, Narrowing>>>();

/** A variable is asked about at each of its reads, and under each frame. */
function outcomeOf(flow: Flow, place: Node, condition: Condition): Narrowing {
  const subject = place.type === "Identifier" ? bindingOf(place) : place;
  const subjects = outcomes.get(flow) ?? new Map<object, Map<Condition, Narrowing>>();
  const known = subjects.get(subject) ?? new Map<Condition, Narrowing>();
  if (known.size === 0) outcomes.set(flow, subjects.set(subject, known));
  let outcome = known.get(condition);
  if (!outcome) known.set(condition, (outcome = new Reader(flow, place).test(condition.test, condition.holds)));
  return outcome;
}

/** The kinds that a test asks about, whatever its outcome. */
export const kindsTestedBy = (flow: Flow, test: Node, place: Node): Kinds =>
  new Reader(flow, place).test(test, true).shown | new Reader(flow, place).test(test, false).shown;

/** Undefined where the value cannot pass the tests. A test outranks a declared type. */
export function narrowed(value: Value, narrowing: Narrowing): Value | undefined {
  if (narrowing === NOTHING) return value;
  const isMade = value.origin === "own" || value.isTested === true || (value.base !== undefined && value.shown !== 0);
  const kinds = value.kinds & narrowing.kinds || (isMade ? 0 : narrowing.shown);
  if (kinds === 0) return undefined;
  const isNew = (value.kinds & narrowing.kinds) === 0 || (narrowing.shown & VIEW & ~value.shown) === narrowing.shown;
  return {
    ...value,
    kinds,
    shown: (value.shown | narrowing.shown) & kinds,
    shape: isNew && narrowing.shown !== 0 ? undefined : value.shape,
    isTested: value.isTested === true || (kinds & ~narrowing.shown) === 0,
    extent: narrowing.isWhole ? "whole" : narrowing.isAtStart && value.extent !== "whole" ? "front" : value.extent,
    isGuessed: narrowing.shown === 0 && value.isGuessed,
    alignedTo: narrowing.alignedTo ?? value.alignedTo,
  };
}

/** The 4 of `x % 4` and of `x & 3`. Infinity where it is not written out, and zero for any other operator. */
export function modulusOf({ operator, right }: TSESTree.BinaryExpression): number {
  if (operator !== "%" && operator !== "&") return 0;
  return right.type === "Literal" ? Number(right.value) + (operator === "&" ? 1 : 0) : Infinity;
}

class Reader {
  constructor(
    private readonly flow: Flow,
    private readonly place: Node,
    private readonly depth = 0,
  ) {}

  test(wrapped: Node, holds: boolean): Narrowing {
    const node = unwrap(wrapped);
    switch (node.type) {
      case "UnaryExpression":
        return node.operator === "!" ? this.test(node.argument, !holds) : NOTHING;
      case "LogicalExpression": {
        const [left, right] = [this.test(node.left, holds), this.test(node.right, holds)];
        if (left === NOTHING && right === NOTHING) return NOTHING;
        if ((node.operator === "&&") === holds) return both(left, right);
        // `typeof Buffer !== "undefined" && Buffer.isBuffer(x)` fails for no Buffer.
        return node.operator === "&&" && this.isPresenceTest(node.left) ? right : either(left, right);
      }
      case "BinaryExpression":
        return this.comparison(node, holds);
      case "SwitchCase":
        return this.switchCase(node);
      case "CallExpression":
        return this.call(node, holds);
      case "MemberExpression":
        return this.truthOfMember(node, holds);
      case "Identifier": {
        if (this.isMember(node, "byteOffset")) return holds ? NOTHING : AT_START;
        const value = this.depth < MAX_DEPTH ? soleValueOf(node) : undefined;
        return value && !isFunction(value)
          ? new Reader(this.flow, this.place, this.depth + 1).test(value, holds)
          : NOTHING;
      }
      default:
        return NOTHING;
    }
  }

  private isPlace(node: Node | undefined): boolean {
    return node !== undefined && isSamePlace(node, this.place);
  }

  private isPresenceTest(node: Node): boolean {
    const operand = node.type === "BinaryExpression" ? node.left : undefined;
    return this.isPlace(node) || (operand?.type === "UnaryExpression" && !this.isPlace(operand.argument));
  }

  /** `place.name`, or a variable that starts as it. */
  private isMember(wrapped: Node, name: string): boolean {
    const node = unwrap(wrapped);
    if (node.type === "MemberExpression") return nameOf(node) === name && this.isPlace(node.object);
    if (node.type !== "Identifier") return false;
    const [first] = bindingOf(node).writes;
    const value = first?.parent.type === "VariableDeclarator" && first.parent.init && unwrap(first.parent.init);
    if (value) return value.type === "MemberExpression" && this.isMember(value, name);
    return (treeOf(node).members.get(name) ?? []).some(
      (it) =>
        it.type === "Property" &&
        isSamePlace(it.value, node) &&
        it.parent.parent.type === "VariableDeclarator" &&
        this.isPlace(it.parent.parent.init ?? undefined),
    );
  }

  private truthOfMember(node: TSESTree.MemberExpression, holds: boolean): Narrowing {
    if (this.isMember(node, "byteOffset")) return holds ? NOTHING : AT_START;
    if (!this.isPlace(node.object)) return NOTHING;
    if (nameOf(node) === "buffer") return holds ? NOTHING : isA(VIEW, false);
    return nameOf(node) === "BYTES_PER_ELEMENT" || nameOf(node) === "subarray" ? isA(TYPED, holds) : NOTHING;
  }

  private comparison(node: TSESTree.BinaryExpression, holds: boolean): Narrowing {
    const { operator, left, right } = node;
    if (operator === "instanceof") return this.isPlace(left) ? this.instance(right, holds) : NOTHING;
    if (operator === "in") {
      const isViewMember = left.type === "Literal" && /^(byteOffset|BYTES_PER_ELEMENT)$/.test(String(left.value));
      return isViewMember && this.isPlace(right) ? isA(VIEW, holds) : NOTHING;
    }
    const alignedTo = this.modulusIn(node);
    if (alignedTo) return { ...NOTHING, alignedTo };
    // Code that weighs some other size against that of the buffer means to use all of it.
    const sizes = [left, right].filter((it) => this.isBufferSize(it));
    const isOwnSize = [left, right].some((it) => this.isMember(it, "byteLength") || this.isMember(it, "length"));
    if (/^[<>]/.test(operator) && sizes.length > 0 && !isOwnSize) return { ...NOTHING, isWhole: true };
    if (!/^([!=]==?|[<>])$/.test(operator)) return NOTHING;
    const isEqual = operator.startsWith("=") === holds;
    const forward = this.equality(left, right, isEqual);
    return forward === NOTHING ? this.equality(right, left, isEqual) : forward;
  }

  private isBufferSize(node: Node): boolean {
    const size = node.type === "Identifier" ? (soleValueOf(node) ?? node) : node;
    return size.type === "MemberExpression" && nameOf(size) === "byteLength" && this.isMember(size.object, "buffer");
  }

  /** Zero unless the expression is a remainder of the offset. */
  private modulusIn(wrapped: Node): number {
    const node = unwrap(wrapped);
    if (node.type === "Identifier") {
      const value = soleValueOf(node);
      return value?.type === "BinaryExpression" ? this.modulusIn(value) : 0;
    }
    const mentionsOffset = (it: Node): boolean => {
      const value = it.type === "Identifier" ? (soleValueOf(it) ?? it) : unwrap(it);
      return value.type === "BinaryExpression"
        ? [value.left, value.right].some(mentionsOffset)
        : this.isMember(it, "byteOffset");
    };
    return node.type === "BinaryExpression" && modulusOf(node) > 0 && mentionsOffset(node.left) ? modulusOf(node) : 0;
  }

  private equality(wrapped: Node, other: Node, isEqual: boolean): Narrowing {
    const node = unwrap(wrapped);
    const literal = other.type === "Literal" ? other.value : undefined;
    const alignedTo = this.modulusIn(node);
    if (alignedTo) return { ...NOTHING, alignedTo };
    if (node.type === "UnaryExpression" && node.operator === "typeof" && this.isPlace(node.argument)) {
      const kinds = literal === "string" ? STRING : literal === "number" ? NUMBER : undefined;
      // These have no kind of their own, so failing the test rules nothing out.
      if (isEqual && (literal === "bigint" || literal === "boolean")) return isA(NUMBER, true);
      return kinds ? isA(kinds, isEqual) : NOTHING;
    }
    if (typeof literal === "boolean") return this.test(node, literal === isEqual);
    if (this.isMember(node, "constructor")) return this.exactly(dottedName(other) ?? "", isEqual);
    if (typeof literal === "string" && this.isTag(node))
      return this.exactly(literal.replace(/^\[object (\w+)\]$/, "$1"), isEqual, true);
    if (!isEqual) return NOTHING;
    if (this.isBufferSize(node)) return { ...NOTHING, isWhole: true };
    return literal === 0 && this.isMember(node, "byteOffset") ? AT_START : NOTHING;
  }

  /** `toString.call(place)` or `place.constructor.name`, also by way of a constant or a helper. */
  private isTag(wrapped: Node): boolean {
    const node = wrapped.type === "Identifier" ? (soleValueOf(wrapped) ?? wrapped) : unwrap(wrapped);
    if (node.type === "MemberExpression") return nameOf(node) === "name" && this.isMember(node.object, "constructor");
    if (node.type !== "CallExpression") return false;
    return (
      this.isPlace(node.arguments[0]) || (node.callee.type === "MemberExpression" && this.isTag(node.callee.object))
    );
  }

  private exactly(name: string, holds: boolean, isTag = false): Narrowing {
    const kinds = name === "Uint8Array" && !isTag ? PLAIN_BYTES : kindsOfClass(name);
    return kinds === undefined || (!holds && !isWholeKind(kinds)) ? NOTHING : isA(kinds, holds);
  }

  private instance(type: Node, holds: boolean): Narrowing {
    const kinds = kindsOfClass(dottedName(type)?.replace(/^(globalThis|window|self|\w*buffer\w*)\./, "") ?? "");
    if (kinds !== undefined) return holds || isWholeKind(kinds) ? isA(kinds, holds) : NOTHING;
    const chosen = this.flow.valuesOf(type).reduce((all, { api }) => all | (kindsOfClass(api ?? "") ?? 0), 0);
    if (chosen !== 0) return holds ? isA(chosen, true) : NOTHING;
    const isOwnClass = holds && this.flow.valuesOf(type).every(({ origin }) => origin === "own" || origin === "named");
    return isOwnClass && dottedName(type) !== "Object" ? isA(OBJECT, true) : NOTHING;
  }

  private switchCase(node: TSESTree.SwitchCase): Narrowing {
    const { cases, discriminant } = node.parent;
    let narrowing: Narrowing | undefined;
    for (let at = cases.indexOf(node); at >= 0 && (cases[at] === node || cases[at]!.consequent.length === 0); at--) {
      const { test } = cases[at]!;
      if (!test) return NOTHING;
      const next = discriminant.type === "Literal" ? this.test(test, true) : this.equality(discriminant, test, true);
      if (next === NOTHING) return NOTHING;
      narrowing = narrowing ? either(narrowing, next) : next;
    }
    return narrowing ?? NOTHING;
  }

  private call(node: TSESTree.CallExpression, holds: boolean): Narrowing {
    const index = node.arguments.findIndex((it) => this.isPlace(it));
    if (index < 0) return NOTHING;
    const callee = node.callee.type === "SequenceExpression" ? node.callee.expressions.at(-1)! : node.callee;
    const name = dottedName(callee)?.split(".").at(-1) ?? "";
    const [frame] = this.depth < MAX_DEPTH ? this.flow.calleesOf(node).frames : [];
    const seen = frame ? this.helper(frame.fn, index, holds) : NOTHING;
    return seen.kinds === ANY && Object.hasOwn(PREDICATES, name) ? isA(PREDICATES[name]!, holds) : seen;
  }

  private helper(fn: FunctionNode, index: number, holds: boolean): Narrowing {
    const parameter = parametersOf(fn)[index];
    const [result, ...others] = treeOf(fn).returns.get(fn) ?? [];
    if (!parameter || !result || others.length > 0) return NOTHING;
    const reader = new Reader(this.flow, parameterPattern(parameter), this.depth + 1);
    const narrowing = reader.test(result, holds);
    // A helper has ways to pass that are not read here, but it is there to tell the kinds that it names from the rest.
    const asked = reader.test(result, true).shown;
    return asked !== 0 && !narrowing.isWhole && !narrowing.isAtStart && (holds || isWholeKind(asked))
      ? isA(asked, holds)
      : narrowing;
  }
}

/** Failing a test for one class of wide arrays does not rule out the others. */
const isWholeKind = (kinds: Kinds): boolean => (kinds & TYPED & ~BYTES) === 0 || (kinds & TYPED) === TYPED;
