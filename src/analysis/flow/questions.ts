import type { FunctionNode, Node } from "../ir/ops.js";
import type { Project } from "../modules/project.js";
import type { Annotations } from "../types/annotations.js";
import type { Call, Tree } from "./tree.js";
import type { Frame, Invocation, Kinds, Value } from "./values.js";

/** An expression that holds a followed value. */
export interface Step {
  readonly node: Node;
  /** The fields and items, outermost first, under which it holds it. Empty where it is the value itself. */
  readonly path: readonly string[];
  readonly frame?: Frame;
  readonly previous?: Step;
  /**
   * What happens to it there, beyond moving on.
   * - `member`: a member of it is read, written or called. `site` is that member.
   * - `called`, `iterated`, `returned` (to unseen code), `yielded`, `exported`: as they say.
   * - `passed`: it is an argument of `site`, whose callee is not followed.
   * - `stored`: `site` puts it in a field or an item of `holders`.
   */
  fate?: "member" | "called" | "iterated" | "returned" | "yielded" | "exported" | "passed" | "stored";
  site?: Node;
  holders?: readonly Value[];
}

export interface Callers {
  readonly invocations: readonly Invocation[];
  /** Code that is not followed may call it too. */
  readonly isOpen: boolean;
}

export interface Callees {
  /** A frame for each function of the project that the call may run. */
  readonly frames: readonly Frame[];
  /** Whatever else it may call. */
  readonly others: readonly Value[];
}

/** The questions that can be asked about values. Each is answered on demand, often by asking the others. */
export interface Flow {
  readonly main: Tree;
  readonly project: Project;
  readonly annotations: Annotations;
  /** Where the value of an expression may come from. Without a frame, for any caller. */
  valuesOf(node: Node, frame?: Frame): readonly Value[];
  /** What a name, a member or a pattern is given where it is assigned. */
  valuesGiven(target: Node, frame?: Frame): readonly Value[];
  /** `valuesOf`, with what the type checker adds where there is one. */
  checkedValuesOf(node: Node, frame?: Frame): readonly Value[];
  fieldOf(object: Value, name: string, site: Node): readonly Value[];
  itemsOf(collection: Value, site: Node): readonly Value[];
  /** Where the value of an expression, a function or a class goes. */
  stepsFrom(node: Node): readonly Step[];
  callersOf(fn: FunctionNode): Callers;
  calleesOf(call: Call, frame?: Frame): Callees;
  /** Code that is not followed can get at the object. */
  isExposed(object: Value): boolean;
  /** What the uses of a variable or a field, anywhere, show it to be. */
  evidenceFor(place: Node): Kinds;
  frameFor(fn: Value, invocation: Invocation, caller: Frame | undefined): Frame;
}
