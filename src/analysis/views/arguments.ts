// no-argument-mutation: a function that computes a result scrambles its caller's bytes on the way.
import { bindingOf, isSamePlace, soleValueOf } from "../flow/bindings.js";
import { isInternal } from "../flow/callers.js";
import { isConstructor } from "../flow/classes.js";
import { conditionsAt, listed } from "../flow/conditions.js";
import { follows } from "../flow/conventions.js";
import { ingredientsOf } from "../flow/numbers.js";
import { functionOf, loopsAround } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { happensAfter, isBeside, isInside, leadsTo } from "../flow/timing.js";
import { identifiersIn, treeOf } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import {
  ARRAY,
  isOnly,
  isSame,
  lineOf,
  NUMBER,
  rootOf,
  SLICE,
  STRING,
  TYPED,
  type Frame,
  type Value,
} from "../flow/values.js";
import { argumentsOf, methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { childrenOf, contains, isFunction, isLoop, parametersOf, unwrap } from "../ir/syntax.js";
import { docCommentOf } from "../types/jsdoc.js";
import { accessesIn, followRoot, isRead, isWrite, type Access } from "./accesses.js";
import { blameFor, isUnchecked, nameOfFunction, relatedAt, textOf, type Hazard } from "./hazard.js";

export function judgeArguments(flow: Flow, written: readonly Value[], parameters: readonly Value[]): Hazard[] {
  const seen = written.filter((it) => it.shown & TYPED && !(it.isGuessed && it.shown & ARRAY)).map(rootOf);
  const roots = [...seen, ...parameters].filter(
    ({ origin, node }) => origin === "caller" && node.parent && isFunction(node.parent) && treeOf(node) === flow.main,
  );
  return roots
    .filter((root, at) => roots.findIndex((it) => isSame(it, root)) === at)
    .flatMap((root) => mutationOf(flow, root, root.node.parent as FunctionNode) ?? []);
}

function mutationOf(flow: Flow, root: Value, fn: FunctionNode): Hazard | undefined {
  const name = nameOfFunction(fn);
  if (
    (name === undefined && fn.parent.type !== "ExportDefaultDeclaration") ||
    isDeclaredToChange(fn, root) ||
    isInternal(fn.parent.type === "AssignmentExpression" ? fn.parent.left : fn.parent) ||
    !(computesResult(flow, fn, root) || isConstructor(fn))
  )
    return undefined;
  const accesses = accessesIn(flow, followRoot(flow, root, fn)).filter(
    (it) =>
      leadsTo(flow, it).some((node) => isInside(fn, node)) &&
      (it.step.fate === "returned" ||
        trailOf(it.step).every(
          ({ fate, holders }) => fate !== "stored" || holders!.every(({ isInstance }) => !isInstance),
        )),
  );
  const writes = accesses.filter((it) => isWrite(it) && isCallers(flow, it, root));
  // What is first overwritten is an output, or room to work in.
  const first = accesses
    .filter(({ does }) => does !== "measure")
    .toSorted((a, b) => positionIn(flow, fn, a) - positionIn(flow, fn, b) || endOf(a.node, a) - endOf(b.node, b))[0];
  if (first && /^(set|bulk|fill)$/.test(first.does)) return undefined;
  const write = writes.find(
    (it) =>
      (scrambles(flow, it, accesses) || isWorkedOnForCopy(flow, fn, it, accesses)) &&
      !isOnlyIfOwn(flow, fn, root, it) &&
      !isCopiedIfNeeded(it),
  );
  if (
    !write ||
    returnsOffset(flow, fn, write) ||
    isUndone(writes) ||
    isRestored(writes, accesses) ||
    writes.some((it) => it.does === "bulk" && happensAfter(flow, it, write))
  )
    return undefined;
  if (isAnotherFilesFault(flow, write.frame, root) || isUnchecked(flow, fn)) return undefined;
  // A helper that computes a result is at fault itself. One that is there to write is not.
  const helper = functionOf(write.node)!;
  const isHelpersFault =
    treeOf(helper) === flow.main &&
    !follows("changesInPlace", nameOfFunction(helper)) &&
    computesResult(flow, helper, root) &&
    !returnsCount(flow, helper);
  const node = isHelpersFault ? write.node : blameFor(flow.main, write.step, write.node);
  const argument = trailOf(write.step).findLast((it) => it.node !== root.node && it.path.length === 0)?.node;
  if (!node || !argument) return undefined;
  return {
    rule: "no-argument-mutation",
    messageId: "scrambles",
    certainty: "certain",
    node,
    data: { argument: textOf(argument), function: name ? `\`${name}\`` : "this function" },
    related: node === write.node ? [] : [relatedAt(flow.main, write.node, "it is written here")],
    cause: root.node,
    use: write.node,
    values: flow.valuesOf(write.step.node, write.frame),
  };
}

/** On the way is an imported function that computes a result from a parameter of its own. Its file has the report. */
function isAnotherFilesFault(flow: Flow, innermost: Frame | undefined, root: Value): boolean {
  for (let frame = innermost; frame; frame = frame.caller) {
    const { fn, args, caller } = frame;
    const index = args.findIndex(
      (it) => it && flow.valuesOf(it.node, caller).some((value) => rootOf(value).node === root.node),
    );
    const parameter = treeOf(fn) === flow.main ? undefined : parametersOf(fn)[index];
    const own = parameter && flow.valuesGiven(parameter).find(({ origin }) => origin === "caller");
    const isKnown = own && (own.shown || flow.evidenceFor(parameter)) & TYPED;
    if (isKnown && !isDeclaredToChange(fn, own) && computesResult(flow, fn, own)) return true;
  }
  return false;
}

function isDeclaredToChange(fn: FunctionNode, { node, path }: Value): boolean {
  return (
    follows("changesInPlace", nameOfFunction(fn)) ||
    follows("output", path.split(".").at(-1)) ||
    follows("output", identifiersIn(node)[0]?.name) ||
    follows("documentsChange", docCommentOf(treeOf(fn).module.text, fn))
  );
}

/** When the function gets to an access, as an offset. An assignment comes after its right side. */
function positionIn(flow: Flow, fn: FunctionNode, access: Access): number {
  return endOf(
    leadsTo(flow, access).find((it) => isInside(fn, it))!,
    access,
  );
}

const endOf = (node: Node, access: Access): number =>
  (isWrite(access) && node.parent?.type === "AssignmentExpression" ? node.parent : node).range[1];

/** `isMine ? bytes : copyOf(bytes)`. A test of the bytes themselves only asks for their class. */
function isCopiedIfNeeded({ step }: Access): boolean {
  return trailOf(step).some(({ node }) => {
    const choice = node.parent;
    if (choice?.type !== "ConditionalExpression" || node.type !== "Identifier") return false;
    const mentions = (it: Node): boolean => isSamePlace(it, node) || childrenOf(it).some(mentions);
    const other = choice.consequent === node ? choice.alternate : choice.consequent;
    return argumentsOf(other).some((it) => isSamePlace(it, node)) && !mentions(choice.test);
  });
}

/** The written value may also be one that this call made, and a test before the write tells the two apart. */
function isOnlyIfOwn(flow: Flow, fn: FunctionNode, root: Value, write: Access): boolean {
  const leads = leadsTo(flow, write, fn);
  const copies = flow
    .valuesOf(write.step.node, write.frame)
    .map(rootOf)
    .flatMap(({ node, frame, origin }) =>
      origin === "caller" ? [] : leadsTo(flow, { node, frame }, fn).slice(0, (frame?.depth ?? 0) + 1),
    )
    .filter((it) => leads.some((lead) => isBeside(lead, it)));
  if (copies.length === 0) return false;
  const tells = (node: Node): boolean => {
    if (node.type !== "Identifier")
      return (node.type === "MemberExpression" ? [node.object] : childrenOf(node)).some(tells);
    const { writes } = bindingOf(node);
    const isFlag = writes.some(
      (it) => it.parent.type === "VariableDeclarator" && copies.some((copy) => isBeside(copy, it)),
    );
    return isFlag || flow.valuesOf(node).some((it) => rootOf(it).node === root.node);
  };
  return leads.some((lead) =>
    [...listed(conditionsAt(lead))].some(
      ({ test }) => test.parent && !isLoop(test.parent) && contains(test.parent, lead) && tells(test),
    ),
  );
}

/** No test on the way has swapped the argument for a copy, and no `.slice()` was meant to. */
const isCallers = (flow: Flow, { step }: Access, root: Value): boolean =>
  flow
    .valuesOf(step.node, step.frame)
    .some((it) => isSame(rootOf(it), root) && !(it.kinds === SLICE) && lineOf(it).every(({ by }) => by !== "slice"));

const returnsCount = (flow: Flow, fn: FunctionNode): boolean =>
  flow.main.returns
    .get(fn)!
    .some((result) => flow.valuesOf(result).some(({ node }) => node.type === "UpdateExpression"));

/** It is told where to write, and gives back where it stopped. */
function returnsOffset(flow: Flow, fn: FunctionNode, { at, frame }: Access): boolean {
  const isGiven = ({ origin, node }: Value): boolean => origin === "caller" && node.parent === fn;
  const starts = at ? ingredientsOf(flow, at, frame).filter(isGiven) : [];
  const results = (flow.main.returns.get(fn) ?? []).flatMap((it) => ingredientsOf(flow, it));
  return results.some((it) => starts.some((start) => isSame(it, start)));
}

/** It returns something, and that is not the argument itself or a part of it. */
function computesResult(flow: Flow, fn: FunctionNode, root: Value): boolean {
  const results = treeOf(fn).returns.get(fn) ?? [];
  const values = results.flatMap((it) => flow.valuesOf(it));
  const isArgument = (it: Value): boolean =>
    !isOnly(it, NUMBER | STRING) &&
    it.by !== "length" &&
    !(it.by === "constructor" && it.width !== (root.width ?? it.width)) &&
    rootOf(it).node === root.node &&
    root.path.startsWith(rootOf(it).path) &&
    !/^byte|^BYTES/.test(it.by ?? "");
  const isConstant = (it: Node): boolean => /^(Literal|ThisExpression)$/.test(unwrap(it).type);
  return (
    values.length > 0 &&
    !values.some(isArgument) &&
    !results.every((it) => unwrap(it).type === "ThisExpression" || (isConstant(it) && results.length === 1))
  );
}

/** The function writes the bytes in order to read them, or wipes them once it has. */
export function scrambles(flow: Flow, write: Access, accesses: readonly Access[]): boolean {
  if (write.does === "reorder") return true;
  const reads = accesses.filter(isRead);
  const loop = loopsAround(write.node).at(-1) ?? write.node.parent!;
  const isUsedAfter = reads.some((it) => !isInside(loop, it.node) && happensAfter(flow, write, it));
  const isUsedBefore = reads.some((it) => happensAfter(flow, it, write));
  if (write.does === "fill" && methodCall(write.node)?.args.length === 1) return isUsedBefore;
  return isUsedAfter && (write.does === "update" || (write.does !== "bulk" && isUsedBefore));
}

/** Each turn of a loop changes an item and reads it again, and the result is a new array. */
function isWorkedOnForCopy(flow: Flow, fn: FunctionNode, write: Access, accesses: readonly Access[]): boolean {
  const assignment = write.node.parent!;
  const results = (flow.main.returns.get(fn) ?? []).flatMap((it) => flow.valuesOf(it));
  return (
    write.does === "update" &&
    isBeside(write.node, fn.body) &&
    results.every((it) => it.origin === "own" && isOnly(it, TYPED) && isInside(fn, rootOf(it).node)) &&
    results.length > 0 &&
    accesses.some((it) => isRead(it) && !contains(assignment, it.node) && happensAfter(flow, write, it))
  );
}

/** A last write puts back what was read from there into a variable, or ends a patch of that one item. */
export function isRestored(writes: readonly Access[], accesses: readonly Access[]): boolean {
  const last = writes
    .filter(({ frame }) => !frame)
    .toSorted((a, b) => a.node.range[0] - b.node.range[0])
    .at(-1);
  if (!last || writes.length < 2) return false;
  const { node, at } = last;
  const isPatched = (it: Access): boolean =>
    it !== last && it.does === "set" && at !== undefined && it.at !== undefined && isSamePlace(it.at, at);
  if (last.does === "set" && writes.length === 2 && writes.some(isPatched)) return true;
  const values = node.parent?.type === "AssignmentExpression" ? [node.parent.right] : argumentsOf(node);
  const saved = values.flatMap((it) => (it.type === "Identifier" ? (soleValueOf(it) ?? []) : []));
  return accesses.some(
    (it) => it.does === "item" && saved.includes(it.node) && at && it.at && textOf(it.at) === textOf(at),
  );
}

/** The same reversal a second time puts the bytes back. */
export function isUndone(writes: readonly Access[]): boolean {
  const reversals = writes.filter(({ does, node }) => does === "reorder" && methodCall(node)?.name !== "sort");
  return reversals.some((a) =>
    reversals.some(
      (b) =>
        a !== b &&
        functionOf(a.node) === functionOf(b.node) &&
        a.node.range[1] <= b.node.range[0] &&
        textOf(a.node) === textOf(b.node) &&
        a.node.parent?.parent === b.node.parent?.parent,
    ),
  );
}
