import type { ElementKind } from "../storage/element-kind.js";
import { arrayDecoder, customDecoder, mapDecoder, refDecoder, sliceDecoder } from "./decode-containers.js";
import { booleanDecoder, decodeRaw, numberDecoder, stringDecoder } from "./decode-scalars.js";
import { structDecoder } from "./decode-struct.js";
import { type Fault, type JsonError, type Place, errorAt, faultOf } from "./error.js";
import type { Decode, Reader } from "./reader.js";
import { Tokenizer, type TokenizerOptions, checkSyntax } from "./tokenizer.js";

const decoders = new WeakMap<ElementKind, Decode>();

/** The function that reads a kind. It is put together once, from closures, so it needs no `eval`. */
export function decoderOf(kind: ElementKind): Decode {
  let decode = decoders.get(kind);
  if (!decode) decoders.set(kind, (decode = build(kind)));
  return decode;
}

function build(kind: ElementKind): Decode {
  switch (kind.family) {
    case "int":
    case "bigint":
    case "float":
      return numberDecoder(kind);
    case "string":
      return stringDecoder(kind);
    case "bool":
      return booleanDecoder(kind);
    case "raw":
      return decodeRaw;
    case "ref":
    case "untyped":
      return refDecoder(kind, decoderOf);
    case "slice":
      return sliceDecoder(kind, decoderOf);
    case "array":
      return arrayDecoder(kind, decoderOf);
    case "map":
      return mapDecoder(kind, decoderOf);
    case "struct":
      return structDecoder(kind, decoderOf);
    case "custom":
      return customDecoder(kind, decoderOf);
  }
}

export interface Job {
  operation: string;
  kind: ElementKind;
  into?: unknown;
  /** Where the text lies in a stream, whose tokenizer has checked its syntax. */
  origin?: Place;
}

/** Reads a text that is one value. */
export function decodeText(reader: Reader, text: string, { operation, kind, into, origin }: Job): unknown {
  const { strict, maxDepth } = reader.options;
  // Only the tokenizer looks for repeated names. And as in Go, bad syntax must leave `into` as it was.
  if (!origin && (strict || into !== undefined)) checkSyntax(operation, text, { strict, maxDepth });
  const decode = decoderOf(kind);
  reader.reset(text, 0, origin?.path.length ?? 0);
  try {
    const value = decode(reader, into);
    reader.requireEnd();
    return value;
  } catch (error) {
    throw explain(operation, text, faultOf(error), { strict, maxDepth, origin });
  }
}

/** Finds the place of a fault. As in Go, bad syntax anywhere in the text comes before it. */
function explain(operation: string, text: string, fault: Fault, options: TokenizerOptions): JsonError {
  const tokenizer = Tokenizer.over(operation, text, options);
  let place: Place | undefined;
  while (tokenizer.next() !== "end") if (tokenizer.start >= fault.position) place ??= tokenizer.place;
  return errorAt(operation, place ?? tokenizer.place, fault);
}
