import { type ElementKind, requireKind } from "../storage/element-kind.js";
import { isHeader } from "../storage/header.js";
import { describe, tagOf } from "../support/errors.js";
import type { Kind } from "../types.js";
import { decodeText } from "./decode.js";
import { type JsonInput, textOf } from "./input.js";
import { type Expectation, type UnmarshalOptions, checkOptions } from "./options.js";
import { Reader } from "./reader.js";
import { isRecord } from "./values.js";

const OWN_OPTIONS: Record<string, Expectation> = { into: ["a value", () => true] };

/**
 * Go's `json.Unmarshal`, into a new value of `kind`. `null` gives a nil slice and `[]` an empty one; every slice has
 * its own storage, with cap = len. Throws `JsonError`, naming the path, on bad syntax or a wrong type.
 *
 * With `into`, it reads into that value as Go does: what the text leaves out is kept, a map gains entries, and a
 * slice's storage is used again. Always use the result, since a slice or a nil map cannot change in place.
 */
export function unmarshal<T>(
  input: JsonInput,
  kind: Kind<T>,
  options: UnmarshalOptions & { into?: NoInfer<T> } = {},
): T {
  const text = textOf("unmarshal", input);
  const target = requireKind("unmarshal", kind);
  checkOptions("unmarshal", options, OWN_OPTIONS);
  const { into } = options;
  if (into !== undefined && !canReadInto(into, target)) {
    throw new TypeError(`unmarshal: the option into must be a value of the kind ${target.name}, got ${describe(into)}`);
  }
  return decodeText(new Reader(options), text, { operation: "unmarshal", kind: target, into }) as T;
}

function canReadInto(value: unknown, kind: ElementKind): boolean {
  switch (kind.family) {
    case "struct":
      return isRecord(value);
    case "slice":
      return isHeader(value);
    case "array":
      return Array.isArray(value);
    case "map":
      return value === null || tagOf(value as object) === "Map";
    case "ref":
      return value === null || !kind.inner || canReadInto(value, kind.inner());
    default:
      return true;
  }
}
