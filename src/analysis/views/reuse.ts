// no-reused-buffer-view: a view is kept while its buffer is filled again.
import { bindingOf } from "../flow/bindings.js";
import { conditionsAt } from "../flow/conditions.js";
import { follows } from "../flow/conventions.js";
import { constantOf } from "../flow/numbers.js";
import { canFollow, comesAfter, functionOf, loopsAround } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside, isInside, type Moment } from "../flow/timing.js";
import { nameOf, treeOf, wrapped, type Call, type Identifier } from "../flow/tree.js";
import { isCarriedOver, trailOf } from "../flow/uses.js";
import { ARRAY_BUFFER, BYTES, rootOf, VIEW, type Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { contains, dottedName, isFunction } from "../ir/syntax.js";
import { accessAt, calleeName, followViewBy, isCall, isRead, type Access } from "./accesses.js";
import { cutsOn, Fillings } from "./fillings.js";
import { nameOfFunction, placeOf, relatedAt, textOf, type Hazard } from "./hazard.js";
import { keeperAt, type Keeper } from "./keeping.js";
import { Lifetime } from "./lifetime.js";

export function judgeReuse(flow: Flow): Hazard[] {
  const allocations = new Map<Call, Value>();
  for (const call of flow.main.calls) {
    const name = dottedName(call.callee) ?? "";
    if (!/(Array|Buffer|\.alloc\w*|\.from|\.concat)$/.test(name) || /^(Array|Object)\b/.test(name) || !mayLast(call))
      continue;
    const value = flow.valuesOf(call).find((it) => it.node === call && !it.base && it.shown & (VIEW | ARRAY_BUFFER));
    if (value && call.arguments[0] && constantOf(flow, call.arguments[0]) !== 0) allocations.set(call, value);
  }
  const hazards: Hazard[] = [];
  for (const [call, value] of allocations) {
    const lifetime = new Lifetime(flow, call);
    // A buffer that a function makes and returns is a new one at each call.
    for (const taker of lifetime.takers) if (!allocations.has(taker)) allocations.set(taker, value);
    hazards.push(...new Reuse(flow, lifetime, value).hazards());
  }
  return hazards;
}

/** False where the mentions of a new buffer show that it is filled once, and that no view of it is made. */
function mayLast(allocation: Node): boolean {
  const { parent } = wrapped(allocation);
  if (parent?.type === "MemberExpression" || isCall(parent))
    return parent.type === "NewExpression" || methodCall(parent.parent, "fill") !== undefined;
  const name = parent?.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : undefined;
  if (!name || !functionOf(name) || parent?.type !== "VariableDeclarator") return true;
  const isPlain = (read: Node): boolean => {
    const user = read.parent!;
    if (user.type === "MemberExpression")
      return user.object === read && !/^(subarray|slice|buffer)$/.test(nameOf(user) ?? "");
    return user.type === "ReturnStatement" && isBeside(read, name) && bindingOf(name).reads.length > 1;
  };
  return !bindingOf(name).reads.every(isPlain);
}

const isParameterOf = (fn: Node, name: Identifier): boolean =>
  bindingOf(name).writes.every(
    ({ parent }) => parent === fn || (parent.type === "AssignmentPattern" && parent.parent === fn),
  );

/** A place at which a view leaves the code that owns its buffer. */
interface Handover {
  /** The expression that gives the view. */
  readonly view: Step;
  readonly kept: Step;
  readonly keeper: Keeper;
}

class Reuse {
  private readonly fillings: Fillings;

  constructor(
    private readonly flow: Flow,
    private readonly lifetime: Lifetime,
    private readonly value: Value,
  ) {
    this.fillings = new Fillings(flow, lifetime);
  }

  hazards(): Hazard[] {
    if (this.fillings.writes.length === 0) return [];
    const found = new Map<Node, Hazard>();
    this.judge(this.lifetime.steps, found);
    if (found.size === 0) return [];
    const cuts = this.lifetime.steps.filter((it) => this.viewAt(it, undefined) === it && isCall(it.node));
    // Where several views meet, one walk tells only of the first to arrive.
    for (const cut of cuts) if (!found.has(cut.node)) this.judge(followViewBy(this.flow, cut.node, cut), found);
    return [...found.values()];
  }

  private judge(steps: readonly Step[], found: Map<Node, Hazard>): void {
    for (const step of steps) {
      const keeper = keeperAt(this.flow, step);
      const view = this.viewAt(step, keeper);
      if (!view || found.has(view.node) || this.lifetime.isRenewedAround(view)) continue;
      const handover = keeper && { view, kept: step, keeper };
      const refill =
        (handover && (this.refillInOneCall(handover) ?? this.refillInLaterCall(handover))) ??
        this.refillBeforeRead(view, step);
      const hazard = refill && this.hazard(view, step, refill, keeper);
      if (hazard) found.set(view.node, hazard);
    }
  }

  /** The step at which the view was cut from the buffer, or at which all of the buffer was given away. */
  private viewAt(step: Step, keeper: Keeper | undefined): Step | undefined {
    const { lifetime } = this;
    const trail = trailOf(step);
    const home = trail.findIndex((it) => lifetime.isHome(it));
    if (home < 0) return undefined;
    const cut = cutsOn(step).find((it) => trail.indexOf(it) < home);
    if (cut) return lifetime.isAlias(cut) ? undefined : cut;
    const isReturned = trail[home]!.node.parent?.type === "ReturnStatement";
    return isReturned || (keeper && keeper !== "field" && !lifetime.isPooled) ? trail[home] : undefined;
  }

  /** The places in the function of `anchor` that lead to a moment. */
  private leadsBeside(moment: Moment, anchor: Node): Node[] {
    return this.lifetime.leadsTo(moment).filter((it) => isBeside(it, anchor));
  }

  /** The same code, or a call of the same function, has filled the buffer before. */
  private repeatsFilling(write: Access, lead: Node, before: Node): boolean {
    const isTwin = (other: Access, earlier: Node): boolean =>
      other === write ||
      (isCall(lead) && isCall(earlier) && calleeName(lead) === calleeName(earlier) && this.isAtSameStart(other, write));
    return this.fillings.writes.some((other) =>
      this.leadsBeside(other, before).some(
        (it) => it !== lead && (it === before || comesAfter(it, before)) && isTwin(other, it),
      ),
    );
  }

  private isAtSameStart(a: Access, b: Access): boolean {
    const [first, second] = [a, b].map(({ at, frame }) => (at ? constantOf(this.flow, at, frame) : 0));
    return first === second && first !== undefined;
  }

  private refillInOneCall({ view, kept, keeper }: Handover): Access | undefined {
    if (keeper !== "item" && keeper !== "queue" && keeper !== "task" && kept.fate !== "yielded") return undefined;
    // A helper that is given all of a buffer, and lists it, is most often joining or filling it.
    if (!isCall(view.node) && keeper === "item" && kept.frame && treeOf(kept.node) !== this.flow.main) return undefined;
    const { lifetime } = this;
    const holders = kept.holders?.filter(({ origin }) => origin === "own").map(({ node }) => node) ?? [];
    const follows = (keep: Node, write: Access, lead: Node): boolean => {
      const loop = loopsAround(keep).find((it) => contains(it, lead) && !isInside(it, lifetime.allocation));
      if (loop) return holders.length === 0 || holders.some((it) => !isInside(loop, it)) || comesAfter(keep, lead);
      return (
        keep !== lead && comesAfter(keep, lead) && (write.does === "compact" || this.repeatsFilling(write, lead, keep))
      );
    };
    const keeps = lifetime.leadsTo(kept.fate ? kept : view);
    return this.fillings
      .landingIn(view)
      .find((write) => keeps.some((keep) => this.leadsBeside(write, keep).some((lead) => follows(keep, write, lead))));
  }

  private refillInLaterCall({ view, kept, keeper }: Handover): Access | undefined {
    const { lifetime, fillings } = this;
    const isWhole = !isCall(view.node);
    if (
      keeper === "task" ||
      view.frame ||
      (isWhole &&
        (keeper === "result"
          ? kept.path.length > 0
          : !isBeside(kept.node, view.node) && !contains(kept.node, view.node)))
    )
      return undefined;
    if (!lifetime.recurs(view.node, true) || (keeper === "item" && !this.outlivesCall(kept))) return undefined;
    if (keeper === "field") return fillings.landingIn(view).find((it) => this.precedesReadOfField(it, kept));
    if (keeper === "result" || keeper === "callback") {
      if ((isWhole && this.isState(keeper)) || (keeper === "result" && this.isSharedOnPurpose(view, kept)))
        return undefined;
    }
    // A getter's view follows its object. One that the call fills first, or whose cursor is set back, is a result.
    const isFilledFirst = (write: Access): boolean =>
      lifetime
        .leadsTo(view)
        .some(
          (made) =>
            functionOf(made) &&
            this.leadsBeside(write, made).some(
              (it) => it !== made && (canFollow(it, made) || (isFunction(made) && contains(it, made))),
            ),
        );
    const isMoved = (write: Access): boolean => write.does === "compact" && fillings.startOf(view) !== "fixed";
    return fillings
      .landingIn(view)
      .filter((it) => lifetime.canRepeat(it))
      .find((it) => fillings.isUnderCursor(view) || isMoved(it) || isFilledFirst(it));
  }

  /** An object that hands out all of its own array shows its state, which is meant to change, unless it is a block. */
  private isState(keeper: Keeper): boolean {
    const { fillings, lifetime } = this;
    const isBlock =
      keeper === "callback" && fillings.writes.some((it) => fillings.startOf(it.step, it.at) === "rewound");
    return !isBlock && !(this.value.shown & BYTES && lifetime.isModules);
  }

  /** A later call writes the buffer, and then reads the field before it has put a new view there. */
  private precedesReadOfField(write: Access, kept: Step): boolean {
    const reads = this.lifetime.steps
      .filter((it) => it !== kept && trailOf(it).includes(kept))
      .flatMap((it) => accessAt(this.flow, it) ?? []);
    const isStale = (read: Node): boolean =>
      this.leadsBeside(write, read).some((it) => !contains(it, read) && comesAfter(it, read)) &&
      this.leadsBeside(kept, read).some((it) => comesAfter(read, it) && !contains(it, read)) &&
      !this.leadsBeside(kept, read).some((it) => comesAfter(it, read));
    return write.does === "bulk" && reads.some((it) => isRead(it) && isStale(it.node));
  }

  /** The function says by its name that it lends, lends only when its caller asks, or has another way out that gives a copy. */
  private isSharedOnPurpose(view: Step, { node }: Step): boolean {
    const fn = functionOf(node)!;
    const isCopy = (result: Node): boolean =>
      isCall(view.node) &&
      methodCall(result, "slice") !== undefined &&
      result !== view.node &&
      this.flow.valuesOf(result).every(({ base }) => !base);
    const results = treeOf(fn).returns.get(fn) ?? [];
    const test = conditionsAt(view.node)?.test;
    const isAskedFor = results.length > 1 && test?.type === "Identifier" && isParameterOf(fn, test);
    return follows("lends", nameOfFunction(fn)) || isAskedFor || results.some(isCopy);
  }

  private outlivesCall({ holders, node }: Step): boolean {
    const isLocal = (it: Value): boolean =>
      it.origin === "own" &&
      isBeside(it.node, node) &&
      !this.flow.stepsFrom(it.node).some(({ fate }) => fate === "returned");
    return !holders?.every(isLocal);
  }

  /** A view in a variable is read after its buffer has been filled again. */
  private refillBeforeRead(view: Step, step: Step): Access | undefined {
    const read = accessAt(this.flow, step);
    const trail = trailOf(step).slice(0, trailOf(step).indexOf(view) + 1);
    if (!read || !isRead(read) || trail.slice(0, -1).some(({ fate }) => fate === "stored")) return undefined;
    if (view.frame ?? (!isCall(view.node) && isBeside(view.node, read.node))) return undefined;
    const reader = trail.find(({ frame }) => !frame)?.node ?? view.node;
    const made = trail.findLast((it) => !it.frame && isBeside(it.node, reader))?.node;
    const [seen] = made ? this.leadsBeside(read, made) : [];
    if (!made || !seen || isFunction(seen)) return undefined;
    const isBetween = (write: Access, lead: Node): boolean => {
      if (contains(lead, seen) || contains(lead, made)) return false;
      if (isCarriedOver(trail)) {
        const isLooped = loopsAround(made).some((it) => contains(it, lead) && !isInside(it, this.lifetime.allocation));
        return isLooped && (comesAfter(lead, seen) || comesAfter(made, lead));
      }
      if (!comesAfter(made, lead) || !comesAfter(lead, seen)) return false;
      const isItem = write.does !== "bulk" && isBeside(write.node, seen);
      const isAtFixedPlace = this.fillings.startOf(view) === "fixed" || !isBeside(view.node, seen);
      return write.does === "compact" || (!isItem && isAtFixedPlace && this.repeatsFilling(write, lead, made));
    };
    return this.fillings
      .landingIn(view)
      .find(
        (it) =>
          it.does !== "update" &&
          it.does !== "reorder" &&
          this.leadsBeside(it, seen).some((lead) => isBetween(it, lead)),
      );
  }

  private hazard(view: Step, kept: Step, write: Access, keeper: Keeper | undefined): Hazard | undefined {
    const { flow } = this;
    const node = this.blame(keeper ? view : (cutsOn(kept).findLast((it) => !it.frame) ?? view), kept);
    if (!node || !this.leadsBack(node, kept)) return undefined;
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

  /** A long way forward can mix up two callers of one helper. Asked from the other end, the view must be this buffer's. */
  private leadsBack(node: Node, kept: Step): boolean {
    const trail = trailOf(kept);
    const isFar =
      trail.filter(({ fate }) => fate === "stored").length > 1 ||
      new Set(trail.map((it) => functionOf(it.node))).size > 4;
    const isView = trail.some((it) => it.node === node && it.path.length === 0);
    return !isFar || !isView || this.flow.valuesOf(node).some((it) => rootOf(it).node === this.value.node);
  }

  /** The buffer's owner is to blame: not a helper that cuts what it is given, nor a callback that keeps it. */
  private blame(view: Step, kept: Step): Node | undefined {
    const { flow } = this;
    const trail = trailOf(kept).slice(0, trailOf(kept).indexOf(view) + 1);
    const own = trail.filter(({ frame, node }) => !frame && treeOf(node) === flow.main && node.type !== "Property");
    if (view.frame || treeOf(view.node) !== flow.main)
      return treeOf(kept.node) === flow.main ? own.at(-1)?.node : undefined;
    const exit = own.find((it) => {
      const isVariable = it.node.type === "Identifier" && it.path.length === 0 && isBeside(it.node, view.node);
      const keeper = isVariable ? keeperAt(flow, it) : undefined;
      return (
        isVariable &&
        keeper !== "queue" &&
        keeper !== "task" &&
        (keeper !== undefined || it.node.parent?.type === "ReturnStatement")
      );
    });
    return (exit ?? view).node;
  }
}
