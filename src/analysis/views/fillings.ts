import { follows } from "../flow/conventions.js";
import { constantOf } from "../flow/numbers.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside } from "../flow/timing.js";
import { treeOf, type Call } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { NUMBER, type Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { unwrap } from "../ir/syntax.js";
import { accessesIn, calleeName, isCall, isWrite, offsetAfter, type Access } from "./accesses.js";
import { comesBack, Cursors, together, type Motion } from "./cursors.js";
import { keeperAt } from "./keeping.js";
import type { Lifetime } from "./lifetime.js";

/** The steps at which views with bounds of their own were made on the way to a step, first one first. */
export function cutsOn(step: Step): Step[] {
  const isCut = ({ node, previous }: Step): boolean => {
    if (!isCall(node) || previous?.path.length !== 0) return false;
    if (previous.site === node)
      return previous.fate === "passed" && (node.type === "NewExpression" || /^(from|Buffer)$/.test(calleeName(node)));
    return previous.site === unwrap(node.callee) && /^(subarray|slice)$/.test(calleeName(node));
  };
  return trailOf(step).filter(isCut).reverse();
}

/** The writes to one buffer after it was set up, and which views they land in. */
export class Fillings {
  readonly writes: readonly Access[];
  private readonly cursors: Cursors;
  private readonly starts = new Map<Step | Node, Motion>();

  constructor(
    private readonly flow: Flow,
    private readonly lifetime: Lifetime,
  ) {
    this.cursors = new Cursors(flow, (node) => lifetime.recurs(node));
    const accesses = accessesIn(flow, lifetime.steps);
    // Another file's methods are run for all objects of their class, so only its calls from here count.
    const seen = accesses.filter((it) => isWrite(it) && (it.frame ?? treeOf(it.node) === flow.main));
    this.writes = [...seen, ...this.byUnseenCode(accesses, seen.length === 0)].filter((it) => !lifetime.isSetUp(it));
  }

  /** A blank buffer that nothing in sight writes is filled by the first function of the caller's that is given all of it. */
  private byUnseenCode(accesses: readonly Access[], isUnwritten: boolean): Access[] {
    const { flow } = this;
    const [size] = this.lifetime.allocation.arguments;
    // A constructor takes contents too, so what it is given must be shown to be a size.
    const isSize = ({ kinds, shown }: Value): boolean =>
      ((calleeName(this.lifetime.allocation).startsWith("alloc") ? kinds : shown) & NUMBER) !== 0;
    const isBlank = isUnwritten && size !== undefined && flow.valuesOf(size).some(isSize);
    const passed = accesses.filter(({ step, node }) => step.fate === "passed" && isCall(node));
    const nameAt = ({ node }: Access): string => calleeName(node as Call);
    const given = passed.filter(
      (it) =>
        isBlank &&
        it.step.path.length === 0 &&
        cutsOn(it.step).length === 0 &&
        (it.node as Call).arguments.slice(0, 2).some((argument) => argument === it.step.node) &&
        !keeperAt(flow, it.step) &&
        !(follows("consumes", nameAt(it)) && (it.node as Call).arguments[0] === it.step.node) &&
        flow.calleesOf(it.node as Call, it.frame).others.some(({ origin }) => origin === "caller"),
    );
    const [first] = given.toSorted((a, b) => a.node.range[0] - b.node.range[0]);
    const asOption = passed.filter((it) => it.step.path.join() === "buffer" && follows("fills", nameAt(it)));
    return [...asOption, ...given.filter((it) => nameAt(it) === nameAt(first!))].map((it) => {
      const call = it.node as Call;
      const index = call.arguments.findIndex((argument) => argument === it.step.node);
      return { ...it, does: "bulk", at: offsetAfter(call, index) };
    });
  }

  /** How the place in the buffer moves at which a view starts, or an access to it at `at` does. */
  startOf(step: Step, at?: Node): Motion {
    let motion = this.starts.get(at ?? step);
    if (!motion) {
      const starts = cutsOn(step).map(({ node, frame, previous }) =>
        this.cursors.motionOf((node as Call).arguments[previous!.fate === "passed" ? 1 : 0], frame),
      );
      this.starts.set(at ?? step, (motion = together([...starts, this.cursors.motionOf(at, step.frame)])));
    }
    return motion;
  }

  /** One of the view's bounds is a cursor that is set back. */
  isUnderCursor({ node, frame }: Step): boolean {
    return isCall(node) && node.arguments.some((it) => this.cursors.motionOf(it, frame) === "rewound");
  }

  /** The writes that can land in a view, other than those made through it. */
  landingIn(view: Step): Access[] {
    return this.writes.filter((it) => !trailOf(it.step).includes(view) && this.overlaps(view, it));
  }

  private overlaps(view: Step, write: Access): boolean {
    const start = this.startOf(view);
    // A copy to a cursor that moves on, as in a decompressor, adds to the contents and moves none.
    if (write.does === "compact")
      return this.startOf(write.step, write.at) !== "advancing" && (start !== "unknown" || this.isUnderCursor(view));
    // Who patches a few items of a view that was handed out does not refill the buffer.
    const isPatch = write.does === "set" || write.does === "update";
    const isHandedOut = ({ node }: Step): boolean =>
      node.parent?.type === "ReturnStatement" && !isBeside(node, write.node);
    if (
      isPatch &&
      (cutsOn(write.step).some(isHandedOut) || (write.does === "update" && trailOf(write.step).some(isHandedOut)))
    )
      return false;
    const position = this.startOf(write.step, write.at);
    const coversAll = write.does === "bulk" && position === "fixed" && cutsOn(write.step).length === 0;
    return (
      (comesBack(start) || (start === "unknown" && coversAll)) && comesBack(position) && !this.isApart(view, write)
    );
  }

  /** Both are at fixed offsets, and the write is outside the view. */
  private isApart({ node, frame }: Step, write: Access): boolean {
    const [from = 0, to = Infinity] = (methodCall(node)?.args ?? []).map((it) => constantOf(this.flow, it, frame));
    const at = write.at ? constantOf(this.flow, write.at, write.frame) : 0;
    if (at === undefined || cutsOn(write.step).length > 0) return false;
    const source = methodCall(write.node, "set")?.args[0];
    const isItem = write.does === "set" || write.does === "update";
    const size = source?.type === "ArrayExpression" ? source.elements.length : isItem ? 1 : Infinity;
    return at + size <= from || at >= to;
  }
}
