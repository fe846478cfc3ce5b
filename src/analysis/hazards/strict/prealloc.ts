import { argumentsOf, isAssignedBack, isZero, methodCall } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { isFunction, someIn, unwrap } from "../../ir/syntax.js";
import { isRepeatable, operand, surround, variableOf } from "../../repairs/source.js";
import type { Verdicts } from "../verdicts.js";

/** One append on every turn of a loop of known length, to a slice that starts with no capacity. */
export function judgeGrowth(verdicts: Verdicts, call: Node): void {
  const { source, log } = verdicts;
  const [base, ...items] = argumentsOf(call);
  const statement = call.parent?.parent;
  const loop = statement?.parent?.type === "BlockStatement" ? statement.parent.parent : statement?.parent;
  if (
    base?.type !== "Identifier" ||
    items.length !== 1 ||
    !isAssignedBack(call) ||
    !loop ||
    someIn(loop, ({ type }) => /^(Break|Continue|Return)Statement$/.test(type), isFunction)
  )
    return;
  const declarator = variableOf(source, base)?.defs[0]?.node;
  const start =
    declarator?.type === "VariableDeclarator" && declarator.init && declarator.parent.parent === loop.parent
      ? declarator.init
      : undefined;
  const maker = start && log.runtimeCalls.get(start);
  const isBare =
    maker === "nil" ||
    maker === "empty" ||
    (maker === "make" && argumentsOf(start!).length === 2 && isZero(argumentsOf(start!)[1]));
  const isAssignedBefore = variableOf(source, base)?.references.some(
    (it) => it.isWrite() && !it.init && it.identifier.range[0] < loop.range[0],
  );
  if (!start || !isBare || isAssignedBefore) return;
  const count = turnsOf(verdicts, loop);
  if (count === undefined) return;
  const isNext = source.getTokenAfter(declarator!.parent) === source.getFirstToken(loop);
  const edits = surround(start, [{ runtime: "grow" }, "("], [`, ${count})`]);
  verdicts.report(
    "prefer-prealloc",
    "knownLength",
    start,
    { name: base.name, count, line: String(loop.loc.start.line) },
    isNext
      ? { certain: false, description: `Reserve room for \`${count}\` elements.`, edits }
      : { reason: "the count may not be known where the slice is made" },
    [{ loc: call.loc, label: "it grows here" }],
  );
}

function turnsOf({ source, log }: Verdicts, loop: Node): string | undefined {
  if (loop.type === "ForOfStatement") {
    const entries = methodCall(loop.right, "entries");
    const collection = unwrap(entries?.receiver ?? loop.right);
    const isSized = entries ? log.entryStyles.has(loop.right) && entries.args.length === 0 : log.sizedLoops.has(loop);
    return isSized && isRepeatable(collection) ? `${operand(source, collection)}.length` : undefined;
  }
  if (
    loop.type !== "ForStatement" ||
    loop.test?.type !== "BinaryExpression" ||
    loop.test.operator !== "<" ||
    loop.update?.type !== "UpdateExpression"
  )
    return undefined;
  const bound = loop.test.right;
  const isFixed =
    isRepeatable(bound) || (log.runtimeCalls.get(bound) === "len" && argumentsOf(bound).every(isRepeatable));
  const { init } = loop;
  const first =
    init?.type === "VariableDeclaration"
      ? init.declarations.at(-1)!.init
      : init?.type === "AssignmentExpression"
        ? init.right
        : undefined;
  return isFixed && isZero(first) ? source.getText(bound) : undefined;
}
