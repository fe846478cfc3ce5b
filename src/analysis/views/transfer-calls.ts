// The calls that take a buffer away from its views.
import { follows } from "../flow/conventions.js";
import type { Flow } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { callOf, nameOf, treeOf, type Call, type Member } from "../flow/tree.js";
import { ARRAY_BUFFER, isOnly, type Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { isFunction, unwrap } from "../ir/syntax.js";
import { calleeName, isCall } from "./accesses.js";

/** The argument says what to transfer, and is not itself sent. */
export const isTransferList = (call: Call, argument: Node): boolean =>
  follows("transfers", calleeName(call)) && call.arguments[0] !== argument;

/** The buffers that a call transfers, and the views whose buffers it does. */
export function transferredBy(flow: Flow, call: Call): readonly Node[] {
  const name = calleeName(call);
  const receiver = methodCall(call)?.receiver;
  const isOn = (test: (value: Value) => boolean): boolean =>
    receiver !== undefined && flow.valuesOf(receiver).some(test);
  const first = call.arguments.slice(0, 1);
  if (name === "decodeAudioData") return first;
  if (name === "enqueue") return isOn(isByteController) ? first : [];
  if (name === "read") return first.length > 0 && isOn(isByobReader) ? first : [];
  if (/^transfer(ToFixedLength)?$/.test(name) && isOn((it) => isOnly(it, ARRAY_BUFFER))) return [receiver!];
  // A function of this name only marks the buffers for the call that its result goes to.
  if (!follows("transfers", name) || (name === "transfer" && !isCall(call.parent))) return [];
  return call.arguments.slice(1).flatMap((it) => listedIn(flow, it));
}

function listedIn(flow: Flow, list: Node): Node[] {
  return flow.valuesOf(list).flatMap(({ node: literal, origin }) => {
    if (origin !== "own" || treeOf(literal) !== flow.main) return [];
    const option = optionIn(literal, "transfer");
    if (literal.type !== "ArrayExpression") return option ? listedIn(flow, option) : [];
    const pushed = flow
      .stepsFrom(literal)
      .filter(({ fate, site, node }) => fate === "member" && nameOf(site as Member) === "push" && isBeside(node, list))
      .flatMap(({ site }) => callOf(site!)?.arguments ?? []);
    return [...literal.elements.filter((it) => it !== null), ...pushed];
  });
}

function optionIn(options: Node | undefined, name: string): Node | undefined {
  const properties = options?.type === "ObjectExpression" ? options.properties : [];
  return properties.flatMap((it) => (it.type === "Property" && nameOf(it) === name ? unwrap(it.value) : []))[0];
}

function hasOption(options: Node | undefined, name: string, value: string): boolean {
  const option = optionIn(options, name);
  return option?.type === "Literal" && option.value === value;
}

/** The parameter of a method of `new ReadableStream({ type: "bytes" })`. */
const isByteController = ({ node: { parent: fn }, path }: Value): boolean =>
  path === "" && fn !== undefined && isFunction(fn) && hasOption(fn.parent.parent, "type", "bytes");

const isByobReader = ({ node, path }: Value): boolean =>
  path === "" && hasOption(methodCall(node, "getReader")?.args[0], "mode", "byob");
