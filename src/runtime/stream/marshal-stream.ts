import { encoderOf, isMapped } from "../json/encode.js";
import { type Encode, Encoder } from "../json/encoder.js";
import { faultOf } from "../json/error.js";
import { CLOSE_ARRAY, OPEN_ARRAY } from "../json/lexis.js";
import { type Expectation, type MarshalOptions, checkOptions } from "../json/options.js";
import type { ElementKind } from "../storage/element-kind.js";
import { isHeader } from "../storage/header.js";
import { type Chunk, Chunks, NEW_LINE } from "./chunks.js";
import { type DONE, type Machine, Pump, type STARVED } from "./pump.js";
import { type Sequence, supplyOf } from "./supply.js";

/** The options of `marshalStream`. `kind` is that of each value. */
export interface MarshalStreamOptions extends MarshalOptions {
  /** `"lines"`, the default, ends each value with a new line. `"array"` writes them as one array. */
  as?: "lines" | "array";
}

const OPERATION = "marshalStream";
const OWN_OPTIONS: Record<string, Expectation> = {
  as: ['"lines" or "array"', (value) => value === "lines" || value === "array"],
};

/**
 * Go's `json.Encoder`: the values as UTF-8, each written as `marshal` writes it. It takes a value only when asked for
 * a chunk, and closes `values` if it is left early. Each chunk has its own storage.
 */
export function marshalStream(
  values: Sequence<unknown>,
  options: MarshalStreamOptions = {},
): AsyncIterableIterator<Chunk> {
  checkOptions(OPERATION, options, OWN_OPTIONS);
  const supply = supplyOf(OPERATION, values, "an iterable or a stream of values");
  const kind = (options.kind as ElementKind | undefined) ?? (isHeader(values) ? values.kind : undefined);
  return new Pump(supply, new ValueWriter(values, kind, options));
}

class ValueWriter implements Machine<unknown, Chunk> {
  private readonly chunks = new Chunks();
  private readonly encoder: Encoder;
  private readonly encode: Encode;
  private readonly isArray: boolean;
  private count = 0;

  constructor(values: object, kind: ElementKind | undefined, options: MarshalStreamOptions) {
    this.encoder = new Encoder(this.chunks.take, options);
    this.encoder.followsMakers = kind !== undefined && isMapped(kind);
    this.encode = encoderOf(kind);
    this.isArray = options.as === "array";
    if (this.isArray) this.encoder.enter(values, OPEN_ARRAY);
  }

  next(): Chunk | typeof STARVED | typeof DONE {
    return this.chunks.next();
  }

  feed(value: unknown): void {
    const { encoder } = this;
    try {
      if (this.isArray) {
        encoder.steps[0] = this.count;
        encoder.item(this.count++ === 0);
      }
      this.encode(encoder, value);
      if (!this.isArray) encoder.byte(NEW_LINE);
      encoder.flush();
    } catch (error) {
      throw encoder.explain(OPERATION, faultOf(error));
    }
  }

  finish(): void {
    if (this.isArray) this.encoder.close(CLOSE_ARRAY, this.count === 0);
    this.chunks.finish(this.encoder);
  }
}
