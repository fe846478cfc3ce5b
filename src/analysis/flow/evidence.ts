// What the things done to a variable or a field show it to be.
import type { TSESTree } from "@typescript-eslint/utils";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, parameterPattern, parametersOf, unwrap } from "../ir/syntax.js";
import { bindingOf, isSamePlace } from "./bindings.js";
import { borrowedMethod } from "./calls.js";
import { follows } from "./conventions.js";
import { kindsTestedBy } from "./narrowing.js";
import { functionOf, within } from "./order.js";
import type { Flow } from "./questions.js";
import { callOf, nameOf, treeOf, wrapped, type Member } from "./tree.js";
import {
  ANY,
  ARRAY,
  ARRAY_BUFFER,
  BUFFER,
  BYTES,
  isOnly,
  MEMORY,
  NUMBER,
  OBJECT,
  STRING,
  TYPED,
  VIEW,
  type Kinds,
} from "./values.js";

export const FIXED_WIDTH = /^(read|write|get|set)(?:Big)?(?:U?[Ii]nt|Float|Double)(8|16|32|64)?(?:[LB]E)?$/;
const ENCODING = /^(hex|base64|base64url|utf-?8|ascii|latin1|binary|utf-?16le|ucs-?2)$/;
const OF_ARRAYS = /^(push|unshift|pop|shift|splice|flat|flatMap|toSpliced)$/;
const OF_STRINGS =
  /^(split|char(Code)?At|codePointAt|substr(ing)?|trim\w*|to(Lower|Upper)Case|replace\w*|match\w*|(starts|ends)With|pad(Start|End))$/;
const KEEPS_CLASS = /^(reverse|sort|fill|slice|subarray)$/;
/** Members that views share with other things, and so show nothing. */
const SHARED =
  /^(buffer|length|byteLength|slice|set|fill|reverse|sort|copy|copyWithin|write|equals|compare|concat|constructor|toString|toJSON|join|at|(last)?[iI]ndexOf|includes|map|filter|reduce\w*|forEach|some|every|find\w*|entries|keys|values|with|to(Sorted|Reversed|Hex|Base64|LocaleString)|setFrom\w+|\w+(Slice|Write)|then|catch|@@\w+)$/;

/** Beside the kinds: all that is known is that it has a length or items. */
export const SIZED = ANY + 1;

/** What has a `byteLength`. */
const MEASURED = VIEW | ARRAY_BUFFER;

export function evidenceFor(flow: Flow, place: Node): Kinds {
  let shown = 0;
  let isMeasured = false;
  let isSized = false;
  let isIndexed = false;
  let isSet = false;
  let hasBuffer = false;
  let isTested = false;
  for (const mention of mentionsOf(place)) {
    const node = wrapped(mention);
    const { parent } = node;
    const members = parent?.type === "MemberExpression" && parent.object === node ? [parent] : destructuredFrom(node);
    for (const member of members) {
      shown |= shownByMember(member);
      shown |= shownByCopy(flow, member) | shownByResult(flow, nameOf(member), callOf(member));
      isSet ||= copiesIn(member);
      hasBuffer ||= nameOf(member) === "buffer";
      isMeasured ||= nameOf(member) === "byteLength";
      isIndexed ||=
        nameOf(member) === undefined && member.type === "MemberExpression" && isNumber(flow, member.property);
      isSized ||= (nameOf(member) ?? "length") === "length";
    }
    if (members.length > 0 || !parent) continue;
    shown |= shownByUse(flow, node, parent);
    isTested ||= parent.type === "BinaryExpression" || dottedName(parent) === "Buffer.isBuffer";
  }
  if (hasBuffer && shown === 0) shown = shownByOtherValues(flow, place);
  // A `buffer` is read from what has turned out not to be an `ArrayBuffer` or one class of view.
  if (hasBuffer && !(shown & OBJECT) && (shown & VIEW ? isMeasured && isTested : shown & ARRAY_BUFFER)) shown |= VIEW;
  // What is used in several ways that exclude each other can be anything.
  if ([ARRAY, STRING, OBJECT].filter((it) => shown & it).length > 1 && !(shown & VIEW)) return 0;
  if (((isSized && isSet) || (isIndexed && hasBuffer)) && shown === 0) return TYPED;
  if (isMeasured && shown === 0) return MEASURED;
  const name = place.type === "MemberExpression" ? nameOf(place) : dottedName(place);
  return (shown & VIEW) === 0 && follows("memory", name) ? MEMORY : shown || (isSized ? SIZED : 0);
}

const isNumber = (flow: Flow, node: Node): boolean => flow.valuesOf(node).some(({ kinds }) => kinds === NUMBER);

/** `if (typeof data === "string") data = encode(data)`: what the variable holds otherwise is a view too. */
function shownByOtherValues(flow: Flow, place: Node): Kinds {
  const assigned = place.type === "Identifier" ? bindingOf(place).writes : [];
  const values = assigned.flatMap(({ parent }) =>
    parent.type === "AssignmentExpression" ? flow.valuesOf(parent.right) : [],
  );
  return values.some((it) => it.origin === "own" && isOnly(it, BYTES)) ? BYTES : 0;
}

/** Every read of a variable; of a field of `this`, those in the file; of another member, those in its function. */
export function mentionsOf(place: Node): readonly Node[] {
  if (place.type === "Identifier") return bindingOf(place).reads;
  const name = place.type === "MemberExpression" ? nameOf(place) : undefined;
  if (place.type !== "MemberExpression" || name === undefined) return [place];
  const all = treeOf(place).members.get(name) ?? [];
  let scope: Node | undefined = functionOf(place);
  if (unwrap(place.object).type === "ThisExpression") {
    while (scope && scope.type !== "ClassBody") scope = scope.parent;
  }
  return (scope ? within(all, scope) : all).filter((it) => isSamePlace(it, place));
}

/** A call of `set` that takes many items, unlike that of a map or a slice. */
function copiesIn(member: Member): boolean {
  const [source, ...rest] = (nameOf(member) === "set" && callOf(member)?.arguments) || [];
  return (
    source !== undefined &&
    (rest.length === 0 ||
      source.type === "ArrayExpression" ||
      /\.(slice|subarray|reverse)$/.test(dottedName(source) ?? ""))
  );
}

/** A `.slice()` has the class of its original. */
function shownByCopy(flow: Flow, member: Member): Kinds {
  const holder = nameOf(member) === "slice" ? callOf(member)?.parent : undefined;
  if (holder?.type !== "VariableDeclarator" || holder.id.type !== "Identifier") return 0;
  const { reads, writes } = bindingOf(holder.id);
  const isSet = reads.some(({ parent }) => parent.type === "MemberExpression" && copiesIn(parent));
  return writes.length > 1 ? 0 : isSet ? TYPED : flow.evidenceFor(holder.id) & (TYPED | ARRAY | STRING);
}

/** What `reverse` or `slice` gives has the class of its receiver: `x.reverse().toString("hex")`. */
function shownByResult(flow: Flow, name: string | undefined, call: Node | undefined): Kinds {
  const result = call && KEEPS_CLASS.test(name ?? "") ? wrapped(call) : undefined;
  if (!result?.parent) return 0;
  const { parent } = result;
  const isMember = parent.type === "MemberExpression" && parent.object === result;
  return (
    (isMember
      ? shownByMember(parent) | shownByResult(flow, nameOf(parent), callOf(parent))
      : shownByUse(flow, result, parent)) & TYPED
  );
}

function destructuredFrom({ parent }: Node): Member[] {
  const pattern = parent?.type === "VariableDeclarator" && parent.id.type === "ObjectPattern" ? parent.id : undefined;
  return pattern?.properties.filter((it) => it.type === "Property") ?? [];
}

export function shownByMember(member: Member): Kinds {
  const name = nameOf(member);
  if (name === undefined) return 0;
  const call = callOf(member);
  if (name === "buffer" && isUsedAsView(member)) return OBJECT;
  if (name === "subarray" || name === "BYTES_PER_ELEMENT") return TYPED;
  if (name === "byteOffset" || (name === "buffer" && (fallsBackToOwner(member) || isTestedAsBuffer(member))))
    return VIEW;
  if (/^swap(16|32|64)$/.test(name)) return BUFFER;
  const verb = FIXED_WIDTH.exec(name)?.[1];
  if (verb === "get" || verb === "set") return 0;
  // A reader or a writer object has these names too, but takes no offset.
  if (verb) return call && call.arguments.length >= (verb === "read" ? 1 : 2) ? BUFFER : OBJECT;
  const [first] = call?.arguments ?? [];
  if (name === "toString" && first?.type === "Literal" && ENCODING.test(String(first.value))) return BUFFER;
  if (name === "copy" && call && call.arguments.length >= 3) return BUFFER;
  if (OF_ARRAYS.test(name)) return ARRAY;
  if (OF_STRINGS.test(name)) return STRING;
  return SHARED.test(name) ? 0 : OBJECT;
}

/** An `ArrayBuffer` has no length and no items, so what has such a `buffer` merely holds one. */
function isUsedAsView(member: Member): boolean {
  const { parent } = wrapped(member);
  if (parent?.type !== "MemberExpression" || parent.object !== wrapped(member)) return false;
  return /^(length|subarray|set|copy|toString|(read|write)\w*)$/.test(nameOf(parent) ?? "");
}

/** `x.buffer || x` and `x.buffer ? x.buffer : x` take either a view or its buffer. A predicate speaks for itself. */
function fallsBackToOwner(member: Member): boolean {
  const { parent } = wrapped(member);
  const other =
    parent?.type === "LogicalExpression"
      ? parent.right
      : parent?.type === "ConditionalExpression" && parent.test.type !== "CallExpression"
        ? parent.alternate
        : undefined;
  return member.type === "MemberExpression" && other !== undefined && isSamePlace(other, member.object);
}

function isTestedAsBuffer({ parent }: Member): boolean {
  const isTest = parent.type === "BinaryExpression" && parent.operator === "instanceof";
  return isTest && dottedName(parent.right) === "ArrayBuffer";
}

/** The constant that a value is given to, perhaps as one of two choices. */
function aliasOf(node: Node): Node | undefined {
  const { parent } = node;
  const isChoice =
    parent?.type === "LogicalExpression" || (parent?.type === "ConditionalExpression" && parent.test !== node);
  if (isChoice) return aliasOf(parent);
  const name = parent?.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : undefined;
  return name && bindingOf(name).writes.length === 1 ? name : undefined;
}

function shownByUse(flow: Flow, node: Node, parent: Node): Kinds {
  if (parent.type === "BinaryExpression" && parent.operator === "instanceof") return kindsTestedBy(flow, parent, node);
  if (parent.type === "AssignmentExpression" && follows("memory", dottedName(parent.left)?.split(".").at(-1)))
    return flow.evidenceFor(parent.left) & MEMORY;
  const alias = aliasOf(node);
  if (alias) return flow.evidenceFor(alias) & VIEW;
  if (parent.type === "ArrayExpression" && dottedName(parent.parent) === "Buffer.concat") return BYTES;
  if (parent.type !== "CallExpression" || parent.callee === node) return 0;
  const index = parent.arguments.findIndex((it) => it === node);
  const callee = dottedName(parent) ?? "";
  if (/^Buffer\.compare$|\.getRandomValues$/.test(callee)) return BYTES;
  if (index === 0 && callee.endsWith(".copy") && parent.arguments.length >= 2) return shownAsCopyTarget(flow, parent);
  const borrowed = index === 0 ? borrowedMethod(flow, parent)?.name : undefined;
  if (borrowed && borrowed !== "slice") return shownByResult(flow, borrowed, parent);
  const equalled = methodCall(parent, "equals")?.receiver;
  if (equalled && flow.valuesOf(equalled).some((it) => isOnly(it, BUFFER))) return BYTES;
  const tested = kindsTestedBy(flow, parent, node);
  if (tested !== 0) return tested;
  let shown = 0;
  for (const { fn, args } of flow.calleesOf(parent).frames) {
    const parameter = parametersOf(fn)[args.findIndex((it) => it?.node === node)];
    const pattern = parameter && parameterPattern(parameter);
    if (pattern?.type === "Identifier") shown |= flow.evidenceFor(pattern);
  }
  // A helper that tells many kinds apart says nothing of this one.
  return (shown & ~VIEW) === 0 || shown === ARRAY || shown === MEASURED ? shown : 0;
}

function shownAsCopyTarget(flow: Flow, call: TSESTree.CallExpression): Kinds {
  const source = call.callee.type === "MemberExpression" ? flow.valuesOf(call.callee.object) : [];
  return source.some(({ shown }) => shown & BUFFER) ? BYTES : 0;
}
