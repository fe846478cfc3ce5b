import { each } from "../heap/alternatives.js";
import type { State } from "../heap/state.js";
import type { Flavour, Window } from "../heap/storage.js";
import { sweep } from "../heap/sweep.js";
import { asTerm, asWindow } from "../heap/unknowns.js";
import { only, UNDEFINED, type Site, type Value } from "../heap/values.js";
import type { Node } from "../ir/ops.js";
import type { Term } from "../logic/terms.js";
import type { Shape } from "../types/shapes.js";

/** What a model may ask of the machine. */
export interface Host {
  readonly jsonSinks: readonly string[];
  invoke(callee: Value, args: readonly Value[], node: Node, self?: Value): Value;
  /** Runs `visit` as the body of a loop over `source`. */
  iterate(source: Value, node: Node, visit: (item: Value, index: Value) => void): void;
  member(object: Value, name: string, node: Node): Value;
  /** Calls a function on any arguments, as a framework does that writes its result as JSON. The call is taken back. */
  serve(handler: Value, node: Node, request?: Shape): void;
  /** The export of the runtime that an expression names. */
  runtimeName(callee: Node): string | undefined;
  require(specifier: string): Value;
  /** The `T` of a call such as `empty<T>()`. */
  typeArgument(call: Node, index: number): Shape | undefined;
}

export interface Call {
  readonly state: State;
  readonly host: Host;
  readonly site: Site;
  readonly args: readonly Value[];
  readonly argNodes: readonly (Node | undefined)[];
  /** A spread of unknown length. One of its items stands in `args` at `index`. */
  readonly spread?: { readonly index: number; readonly source: Value };
  readonly constructs?: boolean;
  /** The callee is unseen and async, and nobody waits for it. */
  readonly outlivesCall?: boolean;
}

/** What a call does, for the calls that need more than a row of `Effects`. */
export type Model = (call: Call) => Value;

export const argument = (call: Call, index: number): Value => call.args[index] ?? UNDEFINED;

export function numberArgument(call: Call, index: number): Term | undefined {
  const value = argument(call, index);
  return only(value)?.kind === "undefined" ? undefined : asTerm(call.state, value);
}

export function textArgument(call: Call, index: number): string | undefined {
  const atom = only(call.args[index]);
  return atom?.kind === "string" ? atom.text : undefined;
}

/** Runs `work` for each window that an argument may be. */
export function withWindow(call: Call, index: number, flavour: Flavour, work: (window: Window) => Value | void): Value {
  return each(call.state, argument(call, index), (atom) => work(asWindow(call.state, atom, flavour)));
}

export function readArguments(call: Call, from = 0): void {
  for (const value of call.args.slice(from)) sweep(call.state, value, { read: call.site });
}
