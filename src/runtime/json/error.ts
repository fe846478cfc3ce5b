import { shareAcrossCopies } from "../support/errors.js";

export type JsonErrorCode =
  "syntax" | "type" | "range" | "unknown-name" | "duplicate-name" | "invalid-text" | "cycle" | "limit";

/** Thrown for a value or a text that cannot be converted. */
export class JsonError extends TypeError {
  /** Where the fault is, such as `items[3].id`. Empty at the top level. */
  readonly path: string;
  /** What sort of fault it is. */
  readonly code: JsonErrorCode;
  /** Where the fault is, as an RFC 6901 pointer such as `/items/3/id`. Empty at the top level. */
  readonly pointer: string;
  /** How many bytes of UTF-8 come before the fault, in the text that was being read or written. */
  readonly offset: number;

  constructor(
    message: string,
    path = "",
    details: { code?: JsonErrorCode; pointer?: string; offset?: number; cause?: unknown } = {},
  ) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.path = path;
    this.code = details.code ?? "type";
    this.pointer = details.pointer ?? "";
    this.offset = details.offset ?? 0;
  }
}
shareAcrossCopies(JsonError, "JsonError");

/** A fault that has not been given its place yet. Keeping track of the place would slow down every good value. */
export class Fault extends Error {
  constructor(
    readonly code: JsonErrorCode,
    problem: string,
    /** An index into the text that was being read. */
    public position = 0,
    cause?: unknown,
  ) {
    super(problem, { cause });
  }
}

/** A step into an array or an object. A struct's field has a name in JSON and a key in JavaScript. */
export type Step = string | number | { readonly name: string; readonly keys: readonly string[] };

export interface Place {
  readonly path: readonly Step[];
  readonly offset: number;
}

export function errorAt(operation: string, { path, offset }: Place, { code, message, cause }: Fault): JsonError {
  const keys = path.flatMap<string | number>((step) => (typeof step === "object" ? step.keys : step));
  const written = keys.map(formatKey).join("").replace(/^\./, "");
  const shown = written.length > 200 ? `${written.slice(0, 100)}...${written.slice(-60)}` : written;
  const pointer = path.map(pointerStep).join("");
  return new JsonError(`${operation}: ${shown && `${shown}: `}${message}`, written, { code, pointer, offset, cause });
}

function formatKey(key: string | number): string {
  return typeof key === "string" && /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

export function pointerStep(step: Step): string {
  if (typeof step === "number") return `/${step}`;
  return `/${(typeof step === "object" ? step.name : step).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

export function tooDeep(maxDepth: number): Fault {
  return new Fault("limit", `nesting is deeper than the limit of ${maxDepth}`);
}

export function repeatedName(name: string, position = 0): Fault {
  return new Fault("duplicate-name", `the name ${JSON.stringify(name.slice(0, 40))} appears twice`, position);
}

export function invalidText(position = 0): Fault {
  return new Fault("invalid-text", "a string holds invalid UTF-8 or a lone surrogate", position);
}

/** What a custom kind's function threw. */
export function refusal(cause: unknown, position = 0): Fault {
  const message = cause instanceof Error ? cause.message : String(cause);
  return engineLimit(cause) ?? new Fault(cause instanceof RangeError ? "range" : "type", message, position, cause);
}

/** `error` as a fault, if it is one or if the engine ran out of room. Anything else is the user's own, and is thrown. */
export function faultOf(error: unknown): Fault {
  const fault = error instanceof Fault ? error : engineLimit(error);
  if (fault) return fault;
  throw error;
}

function engineLimit(error: unknown): Fault | undefined {
  const { name, message = "" } = (error ?? {}) as Partial<Error>;
  if (name !== "RangeError" && name !== "InternalError") return undefined;
  if (/call stack|too much recursion/.test(message)) {
    return new Fault("limit", "nesting is deeper than the call stack allows", 0, error);
  }
  const isTooLong = /string length|allocation (failed|size)|out of memory/i.test(message);
  return isTooLong ? new Fault("limit", "the text is too long for a string", 0, error) : undefined;
}
