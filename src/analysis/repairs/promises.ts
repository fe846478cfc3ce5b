import type { Edit } from "../findings.js";
import type { Observations } from "../heap/observations.js";
import type { Node } from "../ir/ops.js";
import { branchesOf, isFunction, unwrap } from "../ir/syntax.js";
import { insertAt, surround, variableOf, wrapIn, type SourceCode } from "./source.js";
import { bodyAround, lastNameOf } from "./tree.js";

/** The expression gives the promise of a value, which nothing has waited for yet. */
export function isPromise(source: SourceCode, log: Observations, value: Node): boolean {
  const { parent } = value;
  const holder = parent?.type === "VariableDeclarator" ? parent.id : undefined;
  const usesOf = (name: Node | undefined) =>
    (name?.type === "Identifier" && variableOf(source, name)?.references) || [];
  if ([value, ...usesOf(holder).map((it) => it.identifier)].some(isWaitedFor)) return true;
  return branchesOf(value).some(
    (it) =>
      log.promises.has(it) || usesOf(it).some(({ writeExpr }) => writeExpr && log.promises.has(unwrap(writeExpr))),
  );
}

const isWaitedFor = ({ parent }: Node): boolean =>
  parent?.type === "AwaitExpression" || (parent?.type === "MemberExpression" && lastNameOf(parent) === "then");

/** Passes a value through a function of the runtime, once it is there. Undefined where it may or may not be a promise. */
export function wrapSettled(source: SourceCode, log: Observations, runtime: string, value: Node): Edit[] | undefined {
  if (!isPromise(source, log, value)) return wrapIn(runtime, value);
  if (!/^(CallExpression|Identifier)$/.test(value.type) || !isResult(value)) return undefined;
  const fn = bodyAround(value);
  if (isFunction(fn) && fn.async) return surround(value, [{ runtime }, "(await "], [")"]);
  return value.type === "CallExpression" ? [insertAt(value.range[1], ".then(", { runtime }, ")")] : undefined;
}

const isResult = ({ parent }: Node): boolean =>
  parent?.type === "ReturnStatement" || parent?.type === "ArrowFunctionExpression";
