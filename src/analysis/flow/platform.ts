// What the functions of Node and of the web give. test/analysis/platform.test.ts runs each row of RESULTS.
import type { FunctionNode, Node } from "../ir/ops.js";
import { dottedName, isFunction, unwrap } from "../ir/syntax.js";
import { bindingOf } from "./bindings.js";
import { importedValues } from "./imports.js";
import { constantOf } from "./numbers.js";
import type { Flow } from "./questions.js";
import { callOf, nameOf, treeOf, type Call } from "./tree.js";
import {
  ARRAY,
  ARRAY_BUFFER,
  BUFFER,
  kindsOfClass,
  MEMORY,
  named,
  NUMBER,
  OBJECT,
  own,
  PLAIN_BYTES,
  SLICE,
  STRING,
  TYPED,
  unknown,
  type Frame,
  type Kinds,
  type Value,
} from "./values.js";
import { constructedViews } from "./view-values.js";
import { widthOf } from "../types/shapes.js";

export interface Result {
  readonly kinds: Kinds;
  /** `pooled`: a piece of the pool that Node shares out. `part`: a piece of a larger buffer of its own. */
  readonly extent: "whole" | "pooled" | "part";
  /** The position of the argument that asks for text instead, by naming an encoding. */
  readonly encodingAt?: number;
}

const whole = (encodingAt?: number): Result => ({ kinds: BUFFER, extent: "whole", encodingAt });
const pooled = (encodingAt?: number): Result => ({ kinds: BUFFER, extent: "pooled", encodingAt });
const PLAIN: Result = { kinds: PLAIN_BYTES, extent: "whole" };

/** A Buffer of this many bytes or more is never taken from the pool, whose size grew in Node 24. */
const UNPOOLED_SIZE = 32_768;

export const RESULTS: Readonly<Record<string, Result>> = {
  "Buffer.alloc": whole(),
  "Buffer.allocUnsafeSlow": whole(),
  "Buffer.allocUnsafe": pooled(),
  "Buffer.concat": pooled(),
  "Buffer.copyBytesFrom": pooled(),
  "Buffer.of": whole(),
  "fs.readFileSync": pooled(1),
  "fs.promises.readFile": whole(1),
  "child_process.execSync": whole(1),
  "child_process.execFileSync": whole(2),
  "v8.serialize": whole(),
  "zlib.gzipSync": { kinds: BUFFER, extent: "part" },
  "crypto.randomBytes": whole(1),
  "crypto.pbkdf2Sync": whole(),
  "crypto.scryptSync": whole(),
  "crypto.createHash().digest": whole(0),
  "crypto.createCipheriv().update": whole(2),
  "crypto.createCipheriv().final": whole(0),
  "TextEncoder().encode": PLAIN,
  "Response().bytes": PLAIN,
};

/** One spelling for functions that give the same. */
export const canonical = (api: string): string =>
  api
    .replace(/^(fs\/promises|fs-extra(?=\.readFile$))/, "fs.promises")
    .replace(/^(fs-extra|graceful-fs)\./, "fs.")
    .replace(/^util\.Text/, "Text")
    .replace(/^zlib\.(?!crc)\w+Sync$/, "zlib.gzipSync")
    .replace(/^crypto\.createHmac/, "crypto.createHash")
    .replace(/^crypto\.createDecipheriv/, "crypto.createCipheriv")
    .replace(/^(fetch|Blob|Request)\(\)\.bytes$/, "Response().bytes");

/** Gives its first argument, or a promise of it. */
export const PASSES_ON =
  /^(Promise\.(resolve|all)|Object\.(freeze|seal|assign)|crypto\.(webcrypto\.)?(getRandomValues|randomFillSync))$/;
export const LISTS_ITEMS = /^(Array\.from|Object\.values)$/;

/** Undefined where the platform has no such function. */
export function platformResult(
  flow: Flow,
  call: Call,
  callee: Value,
  frame: Frame | undefined,
): readonly Value[] | undefined {
  const api = canonical(callee.api ?? "");
  const [first] = call.arguments;
  if (Object.hasOwn(RESULTS, api)) return [rowResult(flow, call, api, frame)];
  if (PASSES_ON.test(api)) return first ? flow.valuesOf(first, frame) : [];
  if (LISTS_ITEMS.test(api) || /^(Array(\.of)?|Object\.(keys|entries))$/.test(api)) return [own(call, frame, ARRAY)];
  if (/^(Weak)?(Map|Set)$|^Object\.create$/.test(api)) return [own(call, frame, OBJECT)];
  if (/^(Shared)?ArrayBuffer$|\.arrayBuffer$/.test(api)) return [own(call, frame, ARRAY_BUFFER, { extent: "whole" })];
  if (/^(Math\.\w+|Number|parseInt|Buffer\.byteLength)$/.test(api)) return [own(call, frame, NUMBER)];
  if (/^(String|JSON\.stringify)$/.test(api)) return [own(call, frame, STRING)];
  if (api === "WebAssembly.Memory") return [own(call, frame, MEMORY)];
  if (api === "util.promisify" && first) return promisified(flow, call, first, frame);
  if (api === "Promise") return resolvedValues(flow, call, frame);
  if (api === "structuredClone" && first) return clonedViews(flow, call, first, frame);
  if (/^runtime\.(clone|from|make|sliceOf|concat|empty|nil)$/.test(api)) return [own(call, frame, SLICE)];
  if (/^crypto\.create(Hash\(\)\.update|Cipheriv\(\)\.set\w+)$/.test(api))
    return [{ ...unknown("unseen", call), api: api.slice(0, api.lastIndexOf(".")) }];
  if (api === "require" || api === "module.createRequire()") {
    if (first?.type !== "Literal") return undefined;
    return importedValues(flow, treeOf(call).module, { specifier: String(first.value), name: "*" }, call);
  }
  const [type = "", method] = api.split(/\.(?:prototype\.)?/);
  const kinds = type === "Uint8Array" ? PLAIN_BYTES : (kindsOfClass(type) ?? 0);
  const isCopy = kinds & TYPED && type !== "Buffer" && /^(from\w*|of)$/.test(method ?? "");
  if (isCopy) return [own(call, frame, kinds, { extent: "whole", width: widthOf(type) })];
  return constructedViews(flow, call, callee, frame);
}

function rowResult(flow: Flow, call: Call, api: string, frame: Frame | undefined): Value {
  const { kinds, extent, encodingAt = Infinity } = RESULTS[api]!;
  const encoding = call.arguments[encodingAt];
  if (encoding && !asksForBytes(encoding)) return unknown("unseen", call);
  const size = api === "Buffer.allocUnsafe" && call.arguments[0] ? constantOf(flow, call.arguments[0], frame) : 0;
  return own(call, frame, kinds, { width: 1, extent: (size ?? 0) >= UNPOOLED_SIZE ? "whole" : extent });
}

/** A function that gives a promise of what its synchronous twin gives. */
function promisified(flow: Flow, call: Call, fn: Node, frame: Frame | undefined): Value[] {
  return flow.valuesOf(fn, frame).map(({ api }) => {
    const twin = twinOf(api);
    return twin ? named(call, twin) : unknown("unseen", call);
  });
}

/** The row for the result that a function hands to its callback. */
function twinOf(api: string | undefined): string | undefined {
  const sync = canonical(`${api}Sync`);
  const name = sync === "fs.readFileSync" ? "fs.promises.readFile" : sync;
  return Object.hasOwn(RESULTS, name) ? name : undefined;
}

/** Nothing, `"buffer"`, or options without an encoding, on some path. */
function asksForBytes(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "Literal") return node.value === null || node.value === "buffer";
  if (node.type === "ConditionalExpression") return asksForBytes(node.consequent) || asksForBytes(node.alternate);
  if (dottedName(node) === "undefined" || (node.type === "UnaryExpression" && node.operator === "void")) return true;
  return (
    node.type === "ObjectExpression" &&
    node.properties.every((it) => it.type === "Property" && (nameOf(it) !== "encoding" || asksForBytes(it.value)))
  );
}

/** A clone of a view is a view of a clone of its whole buffer, and never a `Buffer`. */
function clonedViews(flow: Flow, call: Call, original: Node, frame: Frame | undefined): Value[] {
  return flow.valuesOf(original, frame).map(({ shown, extent, width, origin }) => {
    if (!(shown & TYPED)) return unknown("unseen", call);
    const kinds = (shown & TYPED & ~BUFFER) | (shown & BUFFER ? PLAIN_BYTES : 0);
    return own(call, frame, kinds, { width, extent: extent === "pooled" || origin === "caller" ? "part" : extent });
  });
}

/** A promise is taken to be its value. */
function resolvedValues(flow: Flow, call: Call, frame: Frame | undefined): readonly Value[] {
  const [executor] = call.arguments;
  const resolve = executor && isFunction(executor) ? executor.params[0] : undefined;
  if (resolve?.type !== "Identifier") return [unknown("unseen", call)];
  return bindingOf(resolve).reads.flatMap((read) => {
    const settling = callOf(read);
    if (!settling) return [unknown("unseen", call)];
    return settling.arguments[0] ? flow.valuesOf(settling.arguments[0], frame) : [];
  });
}

export const RESOLVE = "Promise().resolve";

/** What the platform passes to a callback that is written into its call. */
export function callbackParameter(flow: Flow, fn: FunctionNode, index: number): readonly Value[] | undefined {
  const call = fn.parent;
  if (call.type === "NewExpression" && index === 0 && dottedName(call.callee) === "Promise")
    return [{ ...unknown("unseen", call), api: RESOLVE }];
  if (call.type !== "CallExpression" || index < 1 || index > 2 || call.arguments.at(-1) !== fn) return undefined;
  const api = flow.valuesOf(call.callee).find(({ origin }) => origin === "named")?.api;
  if (index === 2 && canonical(api ?? "") === "fs.read" && call.arguments.length > 3)
    return flow.valuesOf(call.arguments[1]!);
  const name = index === 1 ? twinOf(api) : undefined;
  if (!name) return undefined;
  const { kinds, extent, encodingAt = Infinity } = RESULTS[name]!;
  const encoding = call.arguments.slice(0, -1)[encodingAt];
  return encoding && !asksForBytes(encoding)
    ? [unknown("unseen", call)]
    : [own(fn.params[index]!, undefined, kinds, { extent, width: 1 })];
}
