import type { Edit, NoRepair, Repair } from "../findings.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { unwrap } from "../ir/syntax.js";
import { insertAt, replace, surround, type SourceCode } from "./source.js";

const repair = (description: string, edits: readonly Edit[]): Repair => ({
  codemod: "safe-buffers",
  certain: false,
  description,
  edits,
});

/** Unlike a `Buffer`'s own `slice` it copies, and unlike `Uint8Array.from` it keeps the class. */
const TRUE_SLICE = "Uint8Array.prototype.slice.call(";

const renamed = (call: Node, name: string): Edit[] => {
  const callee = call.type === "CallExpression" ? unwrap(call.callee) : call;
  return callee.type === "MemberExpression" ? [replace(callee.property, name)] : [];
};

/** Turns a `.slice()` that may share into a copy of the same class. `keepsType`: its static type may be `Buffer`. */
export function copyInsteadOfSlice(
  source: SourceCode,
  node: Node,
  isBuffer: boolean,
  keepsType: boolean,
): Repair | NoRepair {
  const call = methodCall(node, "slice");
  if (!call || source.getText(node).includes("?.")) return { reason: "an optional chain cannot be wrapped in a call" };
  const dot = source.getTokenAfter(call.receiver, ({ value }) => value === ".");
  const open = source.getTokenAfter(dot ?? call.receiver, ({ value }) => value === "(");
  if (!dot || !open || source.commentsExistBetween(dot, open))
    return { reason: "the call is not written as `.slice(`" };
  const method = { range: [source.getTokenBefore(dot)!.range[1], open.range[1]] as [number, number] };
  if (!isBuffer) {
    const original = source.getText(call.receiver);
    const cast = keepsType && /^[\w$.]+$/.test(original) ? ` as typeof ${original}` : "";
    const isOperand = cast !== "" && !/^(VariableDeclarator|ReturnStatement|Property)$/.test(node.parent?.type ?? "");
    return repair(`Copy with \`${TRUE_SLICE}…)\`.`, [
      insertAt(node.range[0], (isOperand ? "(" : "") + TRUE_SLICE),
      replace(method, call.args.length > 0 ? ", " : ""),
      ...(cast ? [insertAt(node.range[1], cast + (isOperand ? ")" : ""))] : []),
    ]);
  }
  const edits =
    call.args.length === 0
      ? [insertAt(node.range[0], "Buffer.from("), replace(method)]
      : [...surround(node, ["Buffer.from("], [")"]), ...renamed(node, "subarray")];
  return repair("Copy with `Buffer.from(…)`.", edits);
}
