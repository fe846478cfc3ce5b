// no-reused-buffer-view: a view is kept while its buffer is filled again.
import { isSamePlace } from "../flow/bindings.js";
import { follows } from "../flow/conventions.js";
import { constantOf } from "../flow/numbers.js";
import { canFollow, comesAfter, functionOf, loopsAround } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside, isInside, leadsTo, type Moment } from "../flow/timing.js";
import { treeOf, type Call } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { ARRAY_BUFFER, BYTES, VIEW, type Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, dottedName, isFunction, unwrap } from "../ir/syntax.js";
import {
  accessAt,
  accessesIn,
  calleeName,
  followView,
  isCall,
  isRead,
  isWrite,
  offsetAfter,
  type Access,
} from "./accesses.js";
import { comesBack, Cursors, together, type Motion } from "./cursors.js";
import { placeOf, relatedAt, textOf, type Hazard } from "./hazard.js";
import { keeperAt, type Keeper } from "./keeping.js";
import { Lifetime } from "./lifetime.js";

export function judgeReuse(flow: Flow): Hazard[] {
  return flow.main.calls.flatMap((call) => {
    const name = dottedName(call.callee) ?? "";
    if (!/(Array|Buffer|\.alloc\w*|\.from|\.concat)$/.test(name) || /^(Array|Object)\b/.test(name)) return [];
    const value = flow.valuesOf(call).find((it) => it.node === call && !it.base && it.shown & (VIEW | ARRAY_BUFFER));
    return value ? new Reuse(flow, call, value).hazards() : [];
  });
}

/** A place at which a view leaves the code that owns its buffer. */
interface Handover {
  /** The expression that gives the view. */
  readonly view: Step;
  readonly kept: Step;
  readonly keeper: Keeper;
}

class Reuse {
  private readonly steps: readonly Step[];
  private readonly writes: readonly Access[];
  private readonly lifetime: Lifetime;
  private readonly cursors: Cursors;
  private readonly starts = new Map<Step | Node, Motion>();

  constructor(
    private readonly flow: Flow,
    private readonly allocation: Call,
    private readonly value: Value,
  ) {
    this.steps = followView(flow, allocation);
    this.lifetime = new Lifetime(flow, allocation, this.steps);
    this.cursors = new Cursors(flow, (node) => this.lifetime.recurs(node));
    const accesses = accessesIn(flow, this.steps);
    const writes = accesses.filter(isWrite);
    this.writes = [...writes, ...this.fillsByUnseenCode(accesses, writes.length === 0)];
  }

  /** A blank buffer that nothing in sight writes is filled by the first unseen code that is given all of it. */
  private fillsByUnseenCode(accesses: readonly Access[], isUnwritten: boolean): Access[] {
    const isOption = ({ step, node }: Access): boolean =>
      step.path.join() === "buffer" && isCall(node) && follows("fills", calleeName(node));
    const size = this.allocation.arguments[0];
    const isBlank =
      isUnwritten &&
      size !== undefined &&
      size.type !== "ArrayExpression" &&
      !/\.(from|concat)$/.test(dottedName(this.allocation) ?? "");
    const isGiven = ({ step, node }: Access): boolean =>
      step.fate === "passed" &&
      step.path.length === 0 &&
      isCall(node) &&
      !keeperAt(this.flow, step) &&
      this.cutsOn(step).length === 0 &&
      !follows("consumes", calleeName(node)) &&
      this.flow
        .calleesOf(node, step.frame)
        .others.every(
          ({ origin }) =>
            origin !== "named" || !/^(Buffer|console|\w+Array|String|Array|JSON)\b/.test(dottedName(node.callee) ?? ""),
        );
    const first = isBlank ? accesses.filter(isGiven).sort((a, b) => a.node.range[0] - b.node.range[0])[0] : undefined;
    const fills = accesses.filter(
      (it) => isOption(it) || (first && isGiven(it) && calleeName(it.node as Call) === calleeName(first.node as Call)),
    );
    return fills.map((it) => {
      const call = it.node as Call;
      return {
        ...it,
        does: "bulk",
        at: offsetAfter(
          call,
          call.arguments.findIndex((argument) => argument === it.step.node),
        ),
      };
    });
  }

  hazards(): Hazard[] {
    if (this.writes.length === 0) return [];
    const found = new Map<Node, Hazard>();
    for (const step of this.steps) {
      const keeper = keeperAt(this.flow, step);
      const view = this.viewAt(step, keeper);
      if (!view || found.has(view.node)) continue;
      const write = keeper ? this.refillOf({ view, kept: step, keeper }) : undefined;
      const refill = write ?? this.refillBeforeRead(view, step);
      const hazard = refill && this.hazard(view, step, refill, keeper);
      if (hazard) found.set(view.node, hazard);
    }
    return [...found.values()];
  }

  /** The steps at which views with bounds of their own were made on the way to a step, first one first. */
  private cutsOn(step: Step): Step[] {
    return trailOf(step)
      .filter(
        ({ node, previous }) =>
          isCall(node) &&
          previous?.path.length === 0 &&
          (previous.site === node
            ? previous.fate === "passed"
            : previous.site === unwrap(node.callee) && /^(subarray|slice)$/.test(calleeName(node))),
      )
      .reverse();
  }

  /** The last step at which the view was still the buffer's own name, or was cut from it. */
  private viewAt(step: Step, keeper: Keeper | undefined): Step | undefined {
    const trail = trailOf(step);
    const home = trail.findIndex((it) => this.lifetime.isHome(it));
    if (home < 0) return undefined;
    const cut = this.cutsOn(step).find((it) => trail.indexOf(it) < home);
    if (cut && this.lifetime.isAlias(cut)) return undefined;
    const isReturned = trail[home]!.node.parent?.type === "ReturnStatement";
    return cut ?? (isReturned || (keeper && keeper !== "field" && !this.lifetime.isPooled) ? trail[home] : undefined);
  }

  private startOf(step: Step, at?: Node): Motion {
    const key = at ?? step;
    if (!this.starts.has(key)) this.starts.set(key, this.motionAt(step, at));
    return this.starts.get(key)!;
  }

  private motionAt(step: Step, at: Node | undefined): Motion {
    const starts = this.cutsOn(step).map(({ node, frame, previous }) =>
      this.cursors.motionOf((node as Call).arguments[previous!.fate === "passed" ? 1 : 0], frame),
    );
    return together([...starts, this.cursors.motionOf(at, step.frame)]);
  }

  private overlaps(view: Step, write: Access): boolean {
    const start = this.startOf(view);
    if (write.does === "compact") return start !== "unknown" || this.isUnderCursor(view);
    const position = this.startOf(write.step, write.at);
    const isAnywhere =
      start === "unknown" && write.does === "bulk" && position === "fixed" && this.cutsOn(write.step).length === 0;
    return (isAnywhere || comesBack(start)) && comesBack(position) && !this.isApart(view, write);
  }

  private isUnderCursor({ node, frame }: Step): boolean {
    return isCall(node) && node.arguments.some((it) => this.cursors.motionOf(it, frame) === "rewound");
  }

  /** Both are at fixed offsets, and the write is outside the view. */
  private isApart({ node, frame }: Step, write: Access): boolean {
    const [from, to] = (methodCall(node)?.args ?? []).map((it) => constantOf(this.flow, it, frame));
    const at = write.at ? constantOf(this.flow, write.at, write.frame) : 0;
    if (at === undefined || this.cutsOn(write.step).length > 0) return false;
    const source = methodCall(write.node, "set")?.args[0];
    const size =
      source?.type === "ArrayExpression"
        ? source.elements.length
        : write.does === "set" || write.does === "update"
          ? 1
          : Infinity;
    return at + size <= (from ?? 0) || at >= (to ?? Infinity);
  }

  private refillOf(handover: Handover): Access | undefined {
    const { view, kept, keeper } = handover;
    if (this.lifetime.isRenewedAround(view)) return undefined;
    const writes = this.writes.filter((it) => !trailOf(it.step).includes(view) || it.step === view.previous);
    const isWhole = !isCall(view.node);
    const overlapping = writes.filter((it) => !this.lifetime.isSetUp(it) && this.overlaps(view, it));
    const looped =
      keeper === "item" || keeper === "queue" || kept.fate === "yielded"
        ? overlapping.find((it) => this.followsInOneCall(handover, it))
        : undefined;
    if (looped || !this.lifetime.recurs(view.node, true)) return looped;
    if (keeper === "field" && !kept.holders?.some(({ isInstance }) => !isInstance)) return undefined;
    if (keeper === "field" || (keeper === "item" && !this.outlivesCall(kept))) return undefined;
    // An object that returns all of its own array shows its state, which is meant to change.
    if (isWhole && keeper !== "queue" && keeper !== "item" && !(this.value.shown & BYTES && this.lifetime.isShared))
      return undefined;
    return overlapping.find((it) => this.isProducedBy(view, it));
  }

  private outlivesCall({ holders, node }: Step): boolean {
    return (
      !holders ||
      holders.some(
        (it) =>
          it.origin !== "own" ||
          !isBeside(it.node, node) ||
          this.flow.stepsFrom(it.node).some(({ fate }) => fate === "returned"),
      )
    );
  }

  /** A getter's view follows its object. One that a call fills first, or whose cursor is set back, is a result. */
  private isProducedBy(view: Step, write: Access): boolean {
    const leads = leadsTo(this.flow, write);
    const isFilledFirst = leadsTo(this.flow, view).some((made) =>
      leads.some((it) => functionOf(it) !== undefined && isBeside(it, made) && it !== made && canFollow(it, made)),
    );
    return isFilledFirst || this.isUnderCursor(view) || (write.does === "compact" && this.startOf(view) !== "fixed");
  }

  private followsInOneCall({ view, kept }: Handover, write: Access): boolean {
    const { flow, lifetime } = this;
    const holders = kept.holders?.filter(({ origin }) => origin === "own").map(({ node }) => node) ?? [];
    const writers = leadsTo(flow, write);
    const keeps = leadsTo(flow, kept.fate ? kept : view).filter((it) => lifetime.spans(it));
    return keeps.some((keep) =>
      writers.some((writer) => {
        if (!isBeside(keep, writer)) return false;
        const loop = loopsAround(keep).find((it) => contains(it, writer) && !isInside(it, this.allocation));
        if (loop) return holders.length === 0 || holders.some((it) => !isInside(loop, it)) || comesAfter(keep, writer);
        const isFilledBefore = this.writes.some((it) =>
          leadsTo(flow, it).some(
            (earlier) => isBeside(earlier, keep) && (earlier === keep || canFollow(earlier, keep)),
          ),
        );
        return (
          keep !== writer &&
          comesAfter(keep, writer) &&
          (write.does === "compact" || (isFilledBefore && (write.does === "bulk" || !isBeside(write.node, keep))))
        );
      }),
    );
  }

  /** A view in a variable is read after its buffer has been filled again. */
  private refillBeforeRead(view: Step, step: Step): Access | undefined {
    const read = accessAt(this.flow, step);
    if (
      !read ||
      !isRead(read) ||
      (!isCall(view.node) && isBeside(view.node, read.node)) ||
      trailOf(step).some(({ fate }, at) => fate === "stored" && at < trailOf(step).indexOf(view))
    )
      return undefined;
    const trail = trailOf(step).slice(0, trailOf(step).indexOf(view) + 1);
    const here = trail.findLast(
      (it) => isBeside(it.node, trail.find((last) => !last.frame)?.node ?? view.node) && !it.frame,
    );
    const seen = here && leadsTo(this.flow, read).find((it) => isBeside(it, here.node));
    if (!here || !seen || isFunction(seen) || this.lifetime.isRenewedAround(view)) return undefined;
    const isCarried = trail.some(
      ({ node, previous }) =>
        previous &&
        trail.includes(previous) &&
        isBeside(node, previous.node) &&
        node.range[1] <= previous.node.range[0],
    );
    const leadOf = (it: Moment): Node[] => leadsTo(this.flow, it).filter((node) => isBeside(node, seen));
    const isFilledBefore = this.writes.some((it) =>
      leadOf(it).some((lead) => lead === here.node || (isCall(view.node) && comesAfter(lead, here.node))),
    );
    return this.writes.find((write) => {
      if (
        trailOf(write.step).includes(view) ||
        this.lifetime.isSetUp(write) ||
        write.does === "update" ||
        write.does === "reorder" ||
        !this.overlaps(view, write)
      )
        return false;
      return leadOf(write).some((lead) => {
        if (lead === here.node || contains(lead, seen) || contains(lead, here.node)) return false;
        if (isCarried)
          return (
            loopsAround(here.node).some((loop) => contains(loop, lead) && !isInside(loop, this.allocation)) &&
            (comesAfter(lead, seen) || comesAfter(here.node, lead))
          );
        const isAnew = write.does === "bulk" || write.does === "compact" || !isBeside(write.node, seen);
        return (
          isFilledBefore &&
          isAnew &&
          comesAfter(here.node, lead) &&
          comesAfter(lead, seen) &&
          !this.isPatch(write, lead)
        );
      });
    });
  }

  /** The first filling went elsewhere in the buffer, so this one completes it. */
  private isPatch(write: Access, lead: Node): boolean {
    if (write.does === "compact" || !isBeside(write.node, lead)) return false;
    const isSameStart = (it: Access): boolean =>
      it !== write && (it.at && write.at ? isSamePlace(it.at, write.at) : it.at === write.at) && it.does === write.does;
    return !this.writes.some(isSameStart);
  }

  private hazard(view: Step, kept: Step, write: Access, keeper: Keeper | undefined): Hazard | undefined {
    const { flow } = this;
    const node = this.blame(keeper ? view : (this.cutsOn(kept).findLast((it) => !it.frame) ?? view), kept);
    if (!node) return undefined;
    const buffer = trailOf(view).find((it) => this.lifetime.isHome(it))!.node;
    const isCertain = keeper !== "result" && keeper !== "callback";
    return {
      rule: "no-reused-buffer-view",
      messageId: isCertain ? "kept" : "handedOut",
      certainty: isCertain ? "certain" : "possible",
      node,
      data: { view: textOf(node), buffer: textOf(buffer), filled: placeOf(flow.main, write.node) },
      related: [relatedAt(flow.main, write.node, "the buffer is filled again here")],
      cause: node,
      use: write.node,
      values: flow.valuesOf(node),
    };
  }

  /** The buffer's owner is to blame: not a helper that cuts what it is given, nor a callback that keeps it. */
  private blame(view: Step, kept: Step): Node | undefined {
    const trail = trailOf(kept).slice(0, trailOf(kept).indexOf(view) + 1);
    const own = trail.filter((it) => !it.frame && treeOf(it.node) === this.flow.main && it.node.type !== "Property");
    const last = own.filter(
      (it) =>
        isBeside(it.node, view.node) &&
        it.path.length === 0 &&
        it.node.type === "Identifier" &&
        it.node.parent.type !== "MemberExpression",
    );
    const leaves = last.find((it) => keeperAt(this.flow, it) ?? it.node.parent?.type === "ReturnStatement");
    if (view.frame) return own.at(-1)?.node ?? view.frame.call;
    return leaves && keeperAt(this.flow, leaves) !== "queue"
      ? leaves.node
      : treeOf(view.node) === this.flow.main
        ? view.node
        : own.at(-1)?.node;
  }
}
