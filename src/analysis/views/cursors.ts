// Whether a position in a buffer comes back to where it has been.
import { bindingOf } from "../flow/bindings.js";
import { assignmentsTo } from "../flow/objects.js";
import { ingredientsOf } from "../flow/numbers.js";
import type { Flow } from "../flow/questions.js";
import { isTarget, nameOf, wrapped } from "../flow/tree.js";
import { frameAround, type Frame, type Value } from "../flow/values.js";
import type { Node } from "../ir/ops.js";
import { isFunction, parametersOf, unwrap } from "../ir/syntax.js";

/**
 * - `fixed`: it is the same each time. `rewound`: it moves, and is set back.
 * - `advancing`: it only moves on. `unknown`: somebody else chooses it.
 */
export type Motion = "fixed" | "rewound" | "advancing" | "unknown";

export const comesBack = (motion: Motion): boolean => motion === "fixed" || motion === "rewound";

/** A sum moves as its most restless part does. An unknown length beside a cursor does not change what the cursor does. */
export function together(motions: readonly Motion[]): Motion {
  return (["advancing", "rewound", "unknown"] as const).find((it) => motions.includes(it)) ?? "fixed";
}

const MAX_DEPTH = 8;

const assignments = new WeakMap<Flow, Map<Value, Map<string, readonly Node[]>>>();

/** A file may assign one name, such as a cursor's, in thousands of places. */
function assignmentsOnce(flow: Flow, object: Value, name: string): readonly Node[] {
  const objects = assignments.get(flow) ?? new Map<Value, Map<string, readonly Node[]>>();
  const fields = objects.get(object) ?? new Map<string, readonly Node[]>();
  assignments.set(flow, objects.set(object, fields));
  if (!fields.has(name)) fields.set(name, assignmentsTo(flow, object, name));
  return fields.get(name)!;
}

export class Cursors {
  private readonly open = new Set<Node>();
  private readonly known = new Map<Frame | undefined, Map<Node, Motion>>();

  /** @param recurs Whether a node can run again while the buffer is still the same one. */
  constructor(
    private readonly flow: Flow,
    private readonly recurs: (node: Node) => boolean,
  ) {}

  motionOf(wrappedNode: Node | undefined, frame: Frame | undefined): Motion {
    const node = wrappedNode && unwrap(wrappedNode);
    const of = (inner: Node): Motion => this.motionOf(inner, frame);
    switch (node?.type) {
      case undefined:
      case "Literal":
        return "fixed";
      case "BinaryExpression":
        return /^[%&]$/.test(node.operator) && of(node.left) !== "unknown"
          ? "rewound"
          : together([of(node.left), of(node.right)]);
      case "UpdateExpression":
        return of(node.argument);
      case "AssignmentExpression":
        return of(node.left);
      case "Identifier":
      case "MemberExpression":
        return this.remembered(node, frame);
      default:
        return "unknown";
    }
  }

  /** Cursors that are set from one another would otherwise be asked about once for each way between them. */
  private remembered(place: Node, frame: Frame | undefined): Motion {
    const known = this.known.get(frame) ?? new Map<Node, Motion>();
    this.known.set(frame, known);
    if (this.open.size === 0 || !known.has(place)) known.set(place, this.ofPlace(place, frame));
    return known.get(place)!;
  }

  private ofPlace(place: Node, frame: Frame | undefined): Motion {
    const name = place.type === "MemberExpression" ? nameOf(place) : undefined;
    if (name === "byteOffset") return "fixed";
    const targets = this.targetsOf(place, frame);
    const [first] = targets;
    if (!first || this.open.size > MAX_DEPTH) return "unknown";
    if (this.open.has(first)) return "advancing";
    this.open.add(first);
    const motions = targets.map((it) => this.ofWrite(it, frame));
    this.open.delete(first);
    const isSetBack = targets.some(
      (it, at) => (motions[at] === "rewound" || (motions[at] === "fixed" && targets.length > 1)) && this.recurs(it),
    );
    return isSetBack
      ? "rewound"
      : together(motions.map((it) => (it === "rewound" && targets.length > 1 ? "fixed" : it)));
  }

  private targetsOf(place: Node, frame: Frame | undefined): readonly Node[] {
    if (place.type === "Identifier") return bindingOf(place).writes;
    const name = place.type === "MemberExpression" ? nameOf(place) : undefined;
    if (place.type !== "MemberExpression" || name === undefined) return [];
    const assigned = this.flow
      .valuesOf(place.object, frame)
      .flatMap((it) => (it.base ? [] : assignmentsOnce(this.flow, it, name)));
    return assigned.length > 0 || isTarget(place)
      ? [...new Set(assigned)]
      : this.flow.valuesOf(place).flatMap(({ node }) => (node.type === "Literal" ? [node] : []));
  }

  private ofWrite(target: Node, frame: Frame | undefined): Motion {
    const parent = wrapped(target).parent!;
    const context = frameAround(target, frame);
    if (target.type === "Literal") return "fixed";
    if (parent.type === "UpdateExpression") return "advancing";
    if (parent.type === "VariableDeclarator")
      return parent.init || parent.parent.parent.type !== "ForOfStatement"
        ? this.motionOf(parent.init ?? undefined, context)
        : "unknown";
    if (isFunction(parent)) {
      const index = parametersOf(parent).findIndex((it) => it === target);
      const given =
        context?.fn === parent
          ? [context.args[index]]
          : this.flow.callersOf(parent).isOpen
            ? []
            : this.flow.callersOf(parent).invocations.map(({ args }) => args[index]);
      return given.length > 0
        ? together(given.map((it) => (it && !it.isItem ? this.motionOf(it.node, context?.caller) : "unknown")))
        : "unknown";
    }
    if (parent.type !== "AssignmentExpression") return "unknown";
    if (parent.operator !== "=") return parent.operator === "+=" ? "advancing" : "rewound";
    const right = parent.right.type === "AssignmentExpression" ? parent.right.right : parent.right;
    // `at = buffer.writeInt32(value, at)` gives the offset after what it wrote.
    const isNext = unwrap(right).type === "CallExpression" && ingredientsOf(this.flow, right, context).length > 0;
    return isNext ? "advancing" : this.motionOf(right, context);
  }
}
