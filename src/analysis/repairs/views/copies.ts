// The edits that give a view memory of its own, STRING, and keep its class.
import { bindingOf } from "../../flow/bindings.js";
import { nameOf, type Member } from "../../flow/tree.js";
import { ARRAY, BUFFER, BYTES, isOnly, kindsOfClass, own, STRING, TYPED, type Value } from "../../flow/values.js";
import { methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { dottedName, unwrap } from "../../ir/syntax.js";
import type { Edit } from "../../findings.js";
import { DeclaredTypes } from "../conditions/declared-types.js";
import { chain, insertAt, isRepeatable, replace, surround } from "../source.js";
import { nodesIn } from "../tree.js";
import { areSurely, fateOf, isTyped, type Outcome, repair, type Site } from "./site.js";
import { needsParentheses, renamed, unlessItIs } from "./text.js";

/** Unlike a `Buffer`'s own `slice` it copies, and unlike `Uint8Array.from` it keeps the class. It throws on an array. */
const TRUE_SLICE = "Uint8Array.prototype.slice.call";

/** `Buffer.from` copies into Node's pool, so it will not do where the copy's `.buffer` is used. */
function canUseBufferFrom(site: Site, node: Node): boolean {
  const [name] = site.flow.main.identifiers.get("Buffer") ?? [];
  const declaration = name && bindingOf(name).writes[0]?.parent;
  const isTypeOnly =
    declaration?.type === "ImportSpecifier" &&
    [declaration, declaration.parent].some((it) => "importKind" in it && it.importKind === "type");
  const isOwn = declaration?.type === "ClassDeclaration" || declaration?.type === "FunctionDeclaration";
  const { steps } = fateOf(site, node);
  const reads = (key: string): boolean => steps.some((it) => it.fate === "member" && nameOf(it.site as Member) === key);
  return !isTypeOnly && !isOwn && (!reads("buffer") || reads("byteOffset"));
}

const declaredTypeOf = ({ source, flow }: Site, node: Node): Node | undefined =>
  new DeclaredTypes({ source, main: flow.main.module, project: flow.project }).of(node)?.node;

function admitsArrays(site: Site, node: Node, values: readonly Value[]): boolean {
  const type = declaredTypeOf(site, node);
  const hasArray = type?.type === "TSUnionType" && type.types.some((it) => it.type === "TSArrayType");
  return type?.type === "TSAnyKeyword" || (hasArray && values.some(({ kinds }) => kinds & ARRAY));
}

/** What an expression may be. Its declared class settles that where the values in sight leave a doubt. */
function valuesFor(site: Site, node: Node): readonly Value[] {
  const values = site.flow.checkedValuesOf(node);
  if (areSurely(values, TYPED)) return values;
  const type = declaredTypeOf(site, node);
  const isString = values.some(({ shown }) => shown & STRING);
  const members =
    type?.type === "TSUnionType" ? type.types.filter((it) => isString || it.type !== "TSStringKeyword") : [type];
  const classes = members.map((it) =>
    it?.type === "TSTypeReference" ? (kindsOfClass(dottedName(it.typeName) ?? "") ?? 0) : 0,
  );
  return classes.every((kinds) => kinds & TYPED) ? classes.map((kinds) => own(node, undefined, kinds)) : values;
}

/** The cast that gives a true slice the static type of its original, where that may not be `Uint8Array`. */
function castFor(site: Site, original: Node, values: readonly Value[]): string | undefined {
  const isPlain = values.every((it) => isOnly(it, BYTES)) && !values.every((it) => isOnly(it, BUFFER));
  if (!isTyped(site) || isPlain) return "";
  const isName = nodesIn(original).every(
    (it) =>
      it.type === "Identifier" || it.type === "ThisExpression" || (it.type === "MemberExpression" && !it.computed),
  );
  return isName ? ` as typeof ${site.source.getText(original)}` : undefined;
}

function withCast(node: Node, cast: string, edits: readonly Edit[]): Edit[] {
  if (cast === "") return [...edits];
  const [open, close] = needsParentheses(node) ? [[insertAt(node.range[0], "(")], ")"] : [[], ""];
  return [...open, ...edits, insertAt(node.range[1], cast + close)];
}

const NO_TYPE: Outcome = { reason: "the copy's type could not be written" };

/** Turns a `.slice()` that may share into one that copies. */
export function copyingSlice(site: Site, node: Node): Outcome {
  const { source } = site;
  const { receiver, args } = methodCall(node, "slice")!;
  if (nodesIn(node).some((it) => "optional" in it && it.optional && it.range[0] === node.range[0]))
    return { reason: "an optional chain cannot be wrapped in a call" };
  const dot = source.getTokenAfter(receiver, ({ value }) => value !== ")");
  const open = source.getTokenAfter(dot!, ({ value }) => value === "(");
  if (dot?.value !== "." || !open || source.commentsExistBetween(dot, open))
    return { reason: "the call is not written as `.slice(`" };
  const method = { range: [source.getTokenBefore(dot)!.range[1], open.range[1]] as [number, number] };
  const values = valuesFor(site, receiver);
  const canBeTested = [receiver, ...args].every(isRepeatable);
  // Nothing holds callers to a type in a comment, and they do pass arrays.
  const isOnlyDocumented =
    !isTyped(site) && canBeTested && values.some(({ origin, shape }) => origin === "caller" && shape);

  if (
    !isOnlyDocumented &&
    values.length > 0 &&
    values.every((it) => isOnly(it, BUFFER)) &&
    canUseBufferFrom(site, node)
  ) {
    // What only behaves as a `Buffer` may be a list of them, whose `slice` still gives one.
    const edits = !areSurely(values, BUFFER)
      ? surround(node, ["Buffer.from("], [")"])
      : args.length === 0
        ? [insertAt(node.range[0], "Buffer.from("), replace(method)]
        : [...surround(node, ["Buffer.from("], [")"]), ...renamed(node, "subarray")];
    return repair("Copy with `Buffer.from(…)`.", edits);
  }
  const description = `Copy with \`${TRUE_SLICE}(…)\`.`;
  if (!isOnlyDocumented && areSurely(values, TYPED)) {
    const cast = castFor(site, receiver, values);
    const edits = [insertAt(node.range[0], `${TRUE_SLICE}(`), replace(method, args.length > 0 ? ", " : "")];
    return cast === undefined ? NO_TYPE : repair(description, withCast(node, cast, edits));
  }
  // The compiler would find the other branch impossible where the declared type is a typed array's alone.
  if (isTyped(site) && !admitsArrays(site, receiver, values)) return { reason: "it is not known to be a typed array" };
  if (!canBeTested) return { reason: "it may be no typed array, and a test of that would run an expression twice" };
  const operands = [receiver, ...args].map((it) => source.getText(it));
  const test = `${operands[0]} instanceof Uint8Array`;
  return repair(description, unlessItIs(node, test, `${TRUE_SLICE}(${operands.join(", ")})`));
}

/** Puts a copy of a view in its place. */
export function copyOfView(site: Site, node: Node): Outcome {
  const values = valuesFor(site, node);
  if (values.length === 0 || !values.every((it) => isOnly(it, TYPED)))
    return { reason: "it is not known to be a typed array, which could be copied" };
  if (areSurely(values, BUFFER) && canUseBufferFrom(site, node))
    return repair("Use `Buffer.from(…)`, a copy.", surround(node, ["Buffer.from("], [")"]));
  const cut = node.type === "CallExpression" ? methodCall(node, "subarray") : undefined;
  if (areSurely(values, TYPED & ~BUFFER))
    return repair("Use a copy, made by `slice`.", cut ? renamed(node, "slice") : chain(node, ".slice()"));
  const cast = castFor(site, unwrap(cut?.receiver ?? node), values);
  if (cast === undefined || (cast !== "" && node.parent?.type === "Property" && node.parent.shorthand)) return NO_TYPE;
  return repair(`Use \`${TRUE_SLICE}(…)\`, a copy.`, withCast(node, cast, surround(node, [`${TRUE_SLICE}(`], [")"])));
}
