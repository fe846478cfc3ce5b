import type { ElementKind } from "../storage/element-kind.js";
import { encoderOf } from "./encode.js";
import { Encoder } from "./encoder.js";
import { faultOf } from "./error.js";
import { type MarshalOptions, checkOptions } from "./options.js";
import { TextSink } from "./output.js";

/**
 * Go's `json.Marshal`. It takes any value and changes nothing in it. Struct tags come from `options.kind`, or from
 * the kind of a slice. Throws `JsonError` on a wrong type, a cycle, NaN, or nesting deeper than `maxDepth`.
 */
export function marshal(value: unknown, options: MarshalOptions = {}): string {
  checkOptions("marshal", options);
  const sink = new TextSink();
  const encoder = new Encoder(sink.take, options);
  try {
    encoderOf(options.kind as ElementKind | undefined)(encoder, value);
    encoder.flush();
    return sink.text;
  } catch (error) {
    throw encoder.explain("marshal", faultOf(error));
  } finally {
    encoder.release();
  }
}
