import { isKind } from "../storage/element-kind.js";
import { describe } from "../support/errors.js";
import type { Kind } from "../types.js";

/** What counts as JSON. Every call takes these. */
export interface SyntaxOptions {
  /** Apply the rules of json/v2 that `jsonV2` leaves out, such as refusing repeated names. Default: false. */
  strict?: boolean;
  /** How deep arrays and objects may nest. Default: 1,000. */
  maxDepth?: number;
}

/** How JSON is laid out. */
export interface LayoutOptions {
  /** One level of indentation: a string, or a number of spaces. Default: none, all on one line. */
  indent?: string | number;
  /** White space that begins each line but the first. It makes a tab the default `indent`. */
  prefix?: string;
}

/** The options of `marshal`. The defaults are those of Go's `encoding/json`. */
export interface MarshalOptions extends SyntaxOptions, LayoutOptions {
  /** The kind of the value. It brings the struct tags, and has the value's types checked. */
  kind?: Kind<unknown>;
  /** Write nil slices as `[]` and nil maps as `{}`. A field's tag wins over this. Default: false. */
  nilAsEmpty?: boolean;
  /** By default the keys of maps are sorted. `true` also sorts objects that have no kind; `false` sorts nothing. */
  deterministic?: boolean;
  /** Escape `<`, `>` and `&`, so that the text is safe inside HTML. Default: true. */
  escapeHtml?: boolean;
  /** What `omitempty` omits. `"go"`, the default: false, 0, nil and no length. `"json"`: `null`, `""`, `[]`, `{}`. */
  omitEmpty?: "go" | "json";
  /** Treat every field of a struct as if it had the tag `omitzero`. Default: false. */
  omitZero?: boolean;
  /** Write every number inside a string. Default: false. */
  stringifyNumbers?: boolean;
}

/** The options of `unmarshal`. The defaults are those of Go's `encoding/json`. */
export interface UnmarshalOptions extends SyntaxOptions {
  /** Match a key to a field only if the case is the same too. Default: false. */
  caseSensitive?: boolean;
  /** Throw on a key that matches no field. Default: false. */
  rejectUnknown?: boolean;
  /** Read every number that has a kind from inside a string. Default: false. */
  stringifyNumbers?: boolean;
}

/** The options of `formatJson`. */
export interface FormatOptions extends SyntaxOptions, LayoutOptions {
  /** Write the one form that RFC 8785 gives the value. It implies `strict`. Default: false. */
  canonical?: boolean;
}

/** The defaults of Go's `encoding/json/v2`, as options for both `marshal` and `unmarshal`. Add `strict` for the rest. */
export const jsonV2: Readonly<Omit<MarshalOptions, "kind"> & UnmarshalOptions> = /* @__PURE__ */ Object.freeze({
  nilAsEmpty: true,
  deterministic: false,
  escapeHtml: false,
  omitEmpty: "json",
  caseSensitive: true,
});

/** Much deeper would overflow the call stack of some engines. */
export const MAX_DEPTH = 1000;

export type Expectation = [description: string, test: (value: unknown) => boolean];
export const BOOLEAN: Expectation = ["true or false", (value) => typeof value === "boolean"];
export const POSITIVE: Expectation = [
  "an integer, 1 or more",
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
];

function isBlank(value: unknown): boolean {
  return typeof value === "string" && /^[ \t]*$/.test(value);
}

// One table for all calls, so that one options object can serve them all.
const SHARED: Record<keyof MarshalOptions | keyof UnmarshalOptions, Expectation> = {
  kind: ["a kind such as kind.int", isKind],
  nilAsEmpty: BOOLEAN,
  indent: [
    "white space or a number of spaces",
    (value) => isBlank(value) || (Number.isInteger(value) && (value as number) >= 0),
  ],
  prefix: ["white space", isBlank],
  deterministic: BOOLEAN,
  escapeHtml: BOOLEAN,
  omitEmpty: ['"go" or "json"', (value) => value === "go" || value === "json"],
  omitZero: BOOLEAN,
  stringifyNumbers: BOOLEAN,
  caseSensitive: BOOLEAN,
  rejectUnknown: BOOLEAN,
  strict: BOOLEAN,
  maxDepth: POSITIVE,
};

/** `own` are the options that only this call has, and that would mislead if another took them. */
export function checkOptions(operation: string, options: unknown, own: Record<string, Expectation> = {}): void {
  if (isKind(options)) throw new TypeError(`${operation}: expected options, got a kind. Write { kind: ... }`);
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`${operation}: expected an object of options, got ${describe(options)}`);
  }
  for (const name of Object.keys(options)) {
    const table: Record<string, Expectation> = Object.hasOwn(own, name) ? own : SHARED;
    if (!Object.hasOwn(table, name)) {
      const known = Object.keys({ ...own, ...SHARED }).join(", ");
      throw new TypeError(`${operation}: unknown option "${name}". Known: ${known}`);
    }
    const [description, test] = table[name]!;
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined && !test(value)) {
      throw new TypeError(`${operation}: the option ${name} must be ${description}, got ${describe(value)}`);
    }
  }
}
