// no-argument-mutation: a function that computes a result scrambles its caller's bytes on the way.
import { isInternal } from "../flow/callers.js";
import { follows } from "../flow/conventions.js";
import { functionOf } from "../flow/order.js";
import type { Flow } from "../flow/questions.js";
import { happensAfter, isInside, leadsTo } from "../flow/timing.js";
import { identifiersIn, treeOf } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { ARRAY, isSame, lineOf, rootOf, SLICE, TYPED, unknown, type Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { dottedName, isFunction, parametersOf, unwrap } from "../ir/syntax.js";
import { docCommentOf } from "../types/jsdoc.js";
import { accessesIn, followRoot, isRead, isWrite, type Access } from "./accesses.js";
import { blameFor, relatedAt, textOf, type Hazard } from "./hazard.js";

export function judgeArguments(flow: Flow, written: readonly Value[], parameters: readonly Value[]): Hazard[] {
  const seen = written.filter((it) => it.shown & TYPED && !(it.isGuessed && it.shown & ARRAY)).map(rootOf);
  const roots = [...seen, ...parameters].filter(
    ({ origin, node }) => origin === "caller" && node.parent && isFunction(node.parent) && treeOf(node) === flow.main,
  );
  return roots
    .filter((root, at) => roots.findIndex((it) => isSame(it, root)) === at)
    .flatMap((root) => mutationOf(flow, root, root.node.parent as FunctionNode) ?? []);
}

/** The parameters whose types say that they are views. A helper in another file may write to them. */
export function declaredViews(flow: Flow): Value[] {
  return flow.main.functions.flatMap((fn) => {
    const shapes = fn.params.length > 0 ? flow.annotations.ofParameters(flow.main.module, fn) : [];
    const views = parametersOf(fn).filter(
      (_, at) => shapes[at]?.is === "window" && shapes[at].flavour !== "ArrayBuffer" && shapes[at].flavour !== "slice",
    );
    return views.length > 0 && flow.callersOf(fn).isOpen ? views.map((it) => unknown("caller", it)) : [];
  });
}

export function nameOfFunction(fn: FunctionNode): string | undefined {
  const { parent } = fn;
  const name =
    fn.id ??
    ("key" in parent
      ? parent.key
      : parent.type === "VariableDeclarator"
        ? parent.id
        : parent.type === "AssignmentExpression"
          ? parent.left
          : undefined);
  return name ? dottedName(name)?.split(".").at(-1) : undefined;
}

function mutationOf(flow: Flow, root: Value, fn: FunctionNode): Hazard | undefined {
  const name = nameOfFunction(fn);
  const parameter = root.path === "" ? identifiersIn(root.node)[0]?.name : root.path.split(".").at(-1);
  const isDeclared =
    follows("changesInPlace", name) ||
    follows("output", parameter) ||
    follows("output", identifiersIn(root.node)[0]?.name) ||
    follows("documentsChange", docCommentOf(flow.main.module.text, fn));
  if (
    name === undefined ||
    isDeclared ||
    isInternal(fn.parent.type === "AssignmentExpression" ? fn.parent.left : fn.parent) ||
    !computesResult(flow, fn, root)
  )
    return undefined;
  const accesses = accessesIn(flow, followRoot(flow, root, fn)).filter(
    (it) =>
      leadsTo(flow, it).some((node) => isInside(fn, node)) &&
      trailOf(it.step).every(
        ({ fate, holders }) => fate !== "stored" || holders!.every(({ isInstance }) => !isInstance),
      ),
  );
  const writes = accesses.filter((it) => isWrite(it) && isCallers(flow, it, root));
  // What is first overwritten is an output, or room to work in.
  const write = writes.find((it) => scrambles(flow, it, accesses));
  if (!write || isUndone(writes) || writes.some((it) => it.does === "bulk" && happensAfter(flow, it, write)))
    return undefined;
  const node = blameFor(flow.main, write.step, write.node);
  const argument = trailOf(write.step).findLast((it) => it.node !== root.node && it.path.length === 0)?.node;
  if (!node || !argument || !isInside(fn, node)) return undefined;
  return {
    rule: "no-argument-mutation",
    messageId: "scrambles",
    certainty: "certain",
    node,
    data: { argument: textOf(argument), function: name },
    related: node === write.node ? [] : [relatedAt(flow.main, write.node, "it is written here")],
    cause: root.node,
    use: write.node,
    values: flow.valuesOf(write.step.node, write.frame),
  };
}

/** No test on the way has swapped the argument for a copy, and no `.slice()` was meant to. */
const isCallers = (flow: Flow, { step }: Access, root: Value): boolean =>
  flow
    .valuesOf(step.node, step.frame)
    .some((it) => isSame(rootOf(it), root) && !(it.kinds === SLICE) && lineOf(it).every(({ by }) => by !== "slice"));

/** It returns something, and that is not the argument itself, a part of it, or a count of what it did there. */
function computesResult(flow: Flow, fn: FunctionNode, root: Value): boolean {
  const results = flow.main.returns.get(fn) ?? [];
  const values = results.flatMap((it) => flow.valuesOf(it));
  const isArgument = (it: Value): boolean =>
    it.by !== "length" &&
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

function scrambles(flow: Flow, write: Access, accesses: readonly Access[]): boolean {
  const reads = accesses.filter(isRead);
  const isUsedAfter = reads.some((it) => it.does === "all" && happensAfter(flow, write, it));
  const isUsedBefore = reads.some((it) => happensAfter(flow, it, write));
  if (write.does === "reorder") return true;
  if (write.does === "fill")
    return methodCall(write.node)?.args.length === 1 ? isUsedBefore : isUsedAfter && isUsedBefore;
  const isReadAfter =
    isUsedAfter ||
    reads.some(
      (it) =>
        it.node.range[0] > write.node.parent!.range[1] &&
        functionOf(it.node) === functionOf(write.node) &&
        write.does === "update" &&
        it.node.parent?.type !== "AssignmentExpression",
    );
  return write.does === "update" ? isReadAfter : write.does === "set" && isUsedAfter && isUsedBefore;
}

/** The same reversal a second time puts the bytes back. */
function isUndone(writes: readonly Access[]): boolean {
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
