import type { ElementKind } from "../storage/element-kind.js";
import { Fault, type JsonError, type Step, errorAt, tooDeep } from "./error.js";
import { QUOTE } from "./lexis.js";
import { MAX_DEPTH, type MarshalOptions } from "./options.js";
import { Output, type Sink, pack } from "./output.js";
import { describeValue } from "./values.js";

/** Writes a value of one kind. `nilAsEmpty` is from a field's tag, and wins over the option. */
export type Encode = (encoder: Encoder, value: unknown, nilAsEmpty?: boolean) => void;

/** Gives the function that writes a kind, or with no kind any value. */
export type EncoderOf = (kind: ElementKind | undefined) => Encode;

export const NULL = /* @__PURE__ */ pack("null");

/** An output, with the options of one call and its place in the value. */
export class Encoder extends Output {
  /** For each open array or object, where in it the writing is. */
  readonly steps: Step[] = [""];
  private readonly containers: unknown[] = [null];
  readonly maxDepth: number;
  readonly nilAsEmpty: boolean;
  readonly omitsZero: boolean;
  readonly omitsByJson: boolean;
  readonly deterministic: boolean | undefined;
  quotesNumbers: boolean;
  /** Inside what `map` returned, a struct is written by the kind that made it. */
  followsMakers = false;

  constructor(sink: Sink, options: MarshalOptions) {
    super(sink, options, options.escapeHtml ?? true);
    this.maxDepth = options.maxDepth ?? MAX_DEPTH;
    this.nilAsEmpty = options.nilAsEmpty ?? false;
    this.omitsZero = options.omitZero ?? false;
    this.omitsByJson = options.omitEmpty === "json";
    this.deterministic = options.deterministic;
    this.quotesNumbers = options.stringifyNumbers ?? false;
  }

  /** Opens an array or an object that stands for `container`. */
  enter(container: object, bracket: number): void {
    const { depth, containers } = this;
    containers[depth] = container;
    // Brent's method: a cycle comes round to the ancestor at a power of two, so one comparison at each level finds it.
    const isCycle = depth > 0 && containers[(1 << (31 - Math.clz32(depth))) - 1] === container;
    if (isCycle || depth >= this.maxDepth) throw this.cycle(depth + 1) ?? tooDeep(this.maxDepth);
    this.open(bracket);
  }

  /** The fault of the first container to lie inside itself, if one does. It becomes the current place. */
  private cycle(count: number): Fault | undefined {
    const seen = new Set<unknown>();
    const depth = this.containers.slice(0, count).findIndex((container) => seen.size === seen.add(container).size);
    if (depth < 0) return undefined;
    this.depth = depth;
    return new Fault("cycle", "found a cycle: the value contains itself");
  }

  /** The argument of `toJSON`. */
  get key(): string {
    const step = this.depth > 0 ? this.steps[this.depth - 1]! : "";
    return typeof step === "object" ? step.keys.at(-1)! : String(step);
  }

  float(value: number): void {
    if (!Number.isFinite(value)) throw new Fault("range", `JSON has no ${value}`);
    if (this.quotesNumbers) this.byte(QUOTE);
    this.number(value);
    if (this.quotesNumbers) this.byte(QUOTE);
  }

  integer(digits: string): void {
    this.ascii(this.quotesNumbers ? `"${digits}"` : digits);
  }

  explain(operation: string, fault: Fault): JsonError {
    return errorAt(operation, { path: this.steps.slice(0, this.depth), offset: this.length }, fault);
  }
}

export function mismatch(expected: string, value: unknown): Fault {
  return new Fault("type", `expected ${expected}, got ${describeValue(value)}`);
}
