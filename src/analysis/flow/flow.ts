import type { FunctionNode, Node } from "../ir/ops.js";
import type { Module } from "../modules/module.js";
import type { Project } from "../modules/project.js";
import { Annotations } from "../types/annotations.js";
import type { TypeLookup } from "../types/checker.js";
import { callersOf, isExposed } from "./callers.js";
import { calleesOf } from "./calls.js";
import { itemsOf } from "./collections.js";
import { evidenceFor } from "./evidence.js";
import { Memo } from "./memo.js";
import { fieldOf } from "./objects.js";
import { valuesOf } from "./origins.js";
import type { Callees, Callers, Flow, Step } from "./questions.js";
import { addTo, indexed, treeOf, type Call, type Tree } from "./tree.js";
import { follow } from "./uses.js";
import { distinct, typed, unknown, vague, type Frame, type Invocation, type Kinds, type Value } from "./values.js";
import { valuesGiven } from "./variables.js";

const NONE: readonly never[] = [];
const NO_CALLERS: Callers = { invocations: NONE, isOpen: false };
const NO_CALLEES: Callees = { frames: NONE, others: NONE };

/** Answers the questions about the values of one file, and remembers the answers. */
export class ValueFlow implements Flow {
  readonly main: Tree;
  readonly annotations: Annotations;
  private readonly memo = new Memo();
  private readonly frames = new Map<Node, Frame[]>();

  constructor(
    main: Module,
    readonly project: Project,
    private readonly typeOf?: TypeLookup,
  ) {
    this.main = indexed(main);
    this.annotations = new Annotations(project);
  }

  private values(
    topic: string,
    node: Node,
    context: object | undefined,
    work: () => readonly Value[],
  ): readonly Value[] {
    return this.memo.ask<readonly Value[]>(
      topic,
      node,
      context,
      NONE,
      () => [vague(node)],
      () => distinct(work()),
    );
  }

  valuesOf(node: Node, frame?: Frame): readonly Value[] {
    return this.values("of", node, frame, () => valuesOf(this, node, frame));
  }

  valuesGiven(target: Node, frame?: Frame): readonly Value[] {
    return this.values("given", target, frame, () => valuesGiven(this, target, frame));
  }

  checkedValuesOf(node: Node, frame?: Frame): readonly Value[] {
    const values = this.valuesOf(node, frame);
    const isUnknown = ({ shown, isGuessed, origin }: Value): boolean =>
      origin !== "own" && (shown === 0 || isGuessed === true);
    if (!this.typeOf || !values.some(isUnknown) || treeOf(node) !== this.main) return values;
    const shape = this.typeOf(node);
    return values.map((it) => typed(it.origin === "named" ? unknown("unseen", node) : it, shape));
  }

  fieldOf(object: Value, name: string, site: Node): readonly Value[] {
    return this.values(`field ${name}`, site, object.node, () => fieldOf(this, object, name, site));
  }

  itemsOf(collection: Value, site: Node): readonly Value[] {
    if (collection.origin !== "own" || collection.base) return itemsOf(this, collection, site);
    return this.values("items", collection.node, collection.frame, () => itemsOf(this, collection, site));
  }

  stepsFrom(node: Node): readonly Step[] {
    return this.memo.ask<readonly Step[]>(
      "steps",
      node,
      undefined,
      NONE,
      () => NONE,
      () => follow(this, node),
    );
  }

  callersOf(fn: FunctionNode): Callers {
    return this.memo.ask(
      "callers",
      fn,
      undefined,
      NO_CALLERS,
      () => NO_CALLERS,
      () => callersOf(this, fn),
    );
  }

  calleesOf(call: Call, frame?: Frame): Callees {
    const unseen = (): Callees => ({ frames: NONE, others: [vague(call)] });
    return this.memo.ask("callees", call, frame, NO_CALLEES, unseen, () => calleesOf(this, call, frame));
  }

  isExposed(object: Value): boolean {
    const topic = object.isInstance ? "exposed instance" : "exposed";
    return this.memo.ask(
      topic,
      object.node,
      undefined,
      false,
      () => false,
      () => isExposed(this, object),
    );
  }

  evidenceFor(place: Node): Kinds {
    return this.memo.ask(
      "evidence",
      place,
      undefined,
      0,
      () => 0,
      () => evidenceFor(this, place),
    );
  }

  /** Equal frames are one object, so that they can be keys. */
  frameFor({ node, frame: closure }: Value, invocation: Invocation, caller: Frame | undefined): Frame {
    const isIt = (it: Frame): boolean => it.fn === node && it.caller === caller && it.closure === closure;
    let frame = this.frames.get(invocation.call)?.find(isIt);
    if (!frame) {
      const depth = Math.max(caller?.depth ?? 0, closure?.depth ?? 0) + 1;
      addTo(
        this.frames,
        invocation.call,
        (frame = { ...invocation, fn: node as FunctionNode, caller, closure, depth }),
      );
    }
    return frame;
  }
}
