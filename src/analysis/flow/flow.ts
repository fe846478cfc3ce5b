import type { FunctionNode, Node } from "../ir/ops.js";
import type { Module } from "../modules/module.js";
import type { Project } from "../modules/project.js";
import { Annotations } from "../types/annotations.js";
import type { TypeLookup } from "../types/checker.js";
import { callersOf, isExposed } from "./callers.js";
import { calleesOf } from "./calls.js";
import { itemsOf } from "./collections.js";
import { evidenceFor } from "./evidence.js";
import { Memo, Topic } from "./memo.js";
import { fieldOf } from "./objects.js";
import { valuesOf } from "./origins.js";
import type { Callees, Callers, Flow, Step } from "./questions.js";
import { addTo, indexed, treeOf, type Call, type Tree } from "./tree.js";
import { follow } from "./uses.js";
import {
  distinct,
  isOnly,
  STRING,
  TYPED,
  typed,
  unknown,
  vague,
  type Frame,
  type Invocation,
  type Kinds,
  type Value,
} from "./values.js";
import { valuesGiven } from "./variables.js";

type Values = Topic<readonly Value[]>;

const NONE: readonly never[] = [];
const NO_CALLERS: Callers = { invocations: NONE, isOpen: false };
const NO_CALLEES: Callees = { frames: NONE, others: NONE };

/** Answers the questions about the values of one file, and remembers the answers. */
export class ValueFlow implements Flow {
  readonly main: Tree;
  readonly annotations: Annotations;
  private readonly memo = new Memo();
  private readonly values: Values = new Topic<readonly Value[]>(NONE);
  private readonly given: Values = new Topic<readonly Value[]>(NONE);
  private readonly items: Values = new Topic<readonly Value[]>(NONE);
  private readonly fields = new Map<string, Values>();
  private readonly steps = new Topic<readonly Step[]>(NONE, true);
  private readonly callers = new Topic(NO_CALLERS, true);
  private readonly callees = new Topic(NO_CALLEES);
  private readonly exposed = new Topic(false, true);
  private readonly evidence = new Topic<Kinds>(0, true);
  private readonly frames = new Map<Frame | undefined, Map<Node, Frame[]>>();

  constructor(
    main: Module,
    readonly project: Project,
    private readonly typeOf?: TypeLookup,
  ) {
    this.main = indexed(main);
    this.annotations = new Annotations(project);
  }

  private ask(topic: Values, node: Node, context: object | undefined, work: () => readonly Value[]): readonly Value[] {
    return this.memo.ask(topic, node, context, () => distinct(work())) ?? [vague(node)];
  }

  valuesOf(node: Node, frame?: Frame): readonly Value[] {
    return this.ask(this.values, node, frame, () => valuesOf(this, node, frame));
  }

  valuesGiven(target: Node, frame?: Frame): readonly Value[] {
    return this.ask(this.given, target, frame, () => valuesGiven(this, target, frame));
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
    if (!this.fields.has(name)) this.fields.set(name, new Topic<readonly Value[]>(NONE));
    return this.ask(this.fields.get(name)!, site, object.node, () => fieldOf(this, object, name, site));
  }

  itemsOf(collection: Value, site: Node): readonly Value[] {
    if (collection.origin !== "own" || (isOnly(collection, TYPED | STRING) && !collection.isGuessed))
      return itemsOf(this, collection, site);
    return this.ask(this.items, collection.node, collection.frame, () => itemsOf(this, collection, site));
  }

  stepsFrom(node: Node): readonly Step[] {
    return this.memo.ask(this.steps, node, undefined, () => follow(this, node)) ?? NONE;
  }

  callersOf(fn: FunctionNode): Callers {
    return this.memo.ask(this.callers, fn, undefined, () => callersOf(this, fn)) ?? NO_CALLERS;
  }

  calleesOf(call: Call, frame?: Frame): Callees {
    const known = this.memo.ask(this.callees, call, frame, () => calleesOf(this, call, frame));
    return known ?? { frames: NONE, others: [vague(call)] };
  }

  isExposed(object: Value): boolean {
    const context = object.isInstance ? object.node : undefined;
    return this.memo.ask(this.exposed, object.node, context, () => isExposed(this, object)) ?? false;
  }

  evidenceFor(place: Node): Kinds {
    return this.memo.ask(this.evidence, place, undefined, () => evidenceFor(this, place)) ?? 0;
  }

  /** Equal frames are one object, so that they can be keys. */
  frameFor({ node, frame: closure }: Value, invocation: Invocation, caller: Frame | undefined): Frame {
    const siblings = this.frames.get(caller) ?? new Map<Node, Frame[]>();
    this.frames.set(caller, siblings);
    let frame = siblings.get(invocation.call)?.find((it) => it.fn === node && it.closure === closure);
    if (!frame) {
      const depth = Math.max(caller?.depth ?? 0, closure?.depth ?? 0) + 1;
      addTo(siblings, invocation.call, (frame = { ...invocation, fn: node as FunctionNode, caller, closure, depth }));
    }
    return frame;
  }
}
