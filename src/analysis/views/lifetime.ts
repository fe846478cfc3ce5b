import { bindingOf, isSamePlace } from "../flow/bindings.js";
import { isConstructor } from "../flow/classes.js";
import { isDeclaration } from "../flow/definitions.js";
import { assignmentsTo } from "../flow/objects.js";
import { alwaysRuns, comesAfter, functionOf, loopsAround } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside, isInside, leadsTo, type Moment } from "../flow/timing.js";
import { nameOf, treeOf, wrapped, type Call } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { rootOf } from "../flow/values.js";
import type { FunctionNode, Node } from "../ir/ops.js";
import { childrenOf, contains, dottedName, enclosing, staticKey, unwrap } from "../ir/syntax.js";
import { accessesIn, followViewBy, isCall, isWrite, type Access } from "./accesses.js";

/** Where one allocated buffer lives, and what can run again while it does. */
export class Lifetime {
  /** The assignments to the variables and fields that are its names. */
  private readonly homes: Node[] = [];
  private readonly homeReads = new Set<Step>();
  private readonly recurring = new Map<Node, boolean>();
  private readonly recurringByCalls = new Map<Node, boolean>();
  private readonly renewals = new Map<Node, Node[]>();
  private readonly aliases = new Set<Step>();
  /** It outlives the call that allocated it, in a field or an outer variable. */
  private isShelved = false;
  /** It is a variable of a module, and no object's state. */
  isModules = false;
  /** It is put on a list from which the code that allocated it takes it again. */
  readonly isPooled: boolean;
  /** Where it goes for as long as it is this allocation's. */
  readonly steps: readonly Step[];
  /** The calls to which the function that allocates it returns all of it, unwritten, and keeps nothing. */
  readonly takers: readonly Call[];

  constructor(
    private readonly flow: Flow,
    readonly allocation: Call,
  ) {
    const exits = new Set<Step>();
    const all = followViewBy(flow, allocation, { endsAt: (step) => this.isExit(step) && exits.add(step).has(step) });
    const steps = (this.steps = all.filter((it) => !exits.has(it)));
    const isWhole = (exit: Step): boolean =>
      exit.path.length === 0 && trailOf(exit).every(({ fate }) => !fate || fate === "returned");
    const isBlank = exits.size > 0 && !accessesIn(flow, steps).some(isWrite);
    this.takers = [...exits]
      .filter((it) => isBlank && isWhole(it))
      .flatMap(({ node }) => (isCall(node) && treeOf(node) === flow.main ? node : []));
    const isListed = ({ fate, site, holders }: Step): boolean =>
      fate === "stored" && isCall(site) && holders!.some(({ node }) => !isBeside(node, allocation));
    const choice = wrapped(allocation).parent;
    this.isPooled = steps.some(
      (it) => it.path.length === 0 && wrapped(it.node).parent === choice && trailOf(it).some(isListed),
    );
    this.isShelved = this.isPooled;
    // The steps before any read of a name, and the views of all of it that get a name beside it.
    const fresh = new Set<Step>(steps.slice(0, 1));
    for (const step of steps) {
      const { previous, node } = step;
      if (!previous) continue;
      if (step.path.length > 0) {
        if (step.path.join() === "buffer" && this.homeReads.has(previous)) fresh.add(step);
        else if (fresh.has(previous) && previous.path.join() === "buffer") fresh.add(step);
        continue;
      }
      const isName = node.type === "Identifier" || (node.type === "MemberExpression" && previous.site !== node);
      if (fresh.has(previous) && !isName) fresh.add(step);
      else if (fresh.has(previous) || (isName && this.isRenaming(previous))) this.addHome(step, previous);
      else if (this.homeReads.has(previous) && previous.site === node && node.type === "MemberExpression")
        this.homeReads.add(step);
      else if (
        this.homeReads.has(previous) &&
        isCall(node) &&
        previous.site === node &&
        node.arguments.length === 1 &&
        isNamed(node) &&
        isBeside(node, allocation)
      ) {
        this.aliases.add(step);
        fresh.add(step);
      }
    }
  }

  /** The step is the call to which the allocating function returns what only its own variables have held. */
  private isExit({ node, previous }: Step): boolean {
    const owner = functionOf(this.allocation);
    const isResult = owner && previous && isCall(node) && treeOf(owner).returns.get(owner)?.includes(previous.node);
    return isResult === true && this.isStillLocal(previous);
  }

  private isStillLocal(step: Step): boolean {
    const owner = functionOf(this.allocation) ?? this.allocation;
    const isShelf = ({ fate, holders, node, frame }: Step): boolean =>
      fate === "stored"
        ? holders!.some((it) => it.origin !== "own" || it.isInstance === true || !isInside(owner, it.node))
        : node.type === "Identifier" && !frame && !isInside(owner, bindingOf(node).scope);
    return !trailOf(step).some(isShelf);
  }

  /** The calls that lead to a moment while this buffer lives. */
  leadsTo(moment: Moment): readonly Node[] {
    const owner = this.isShelved ? undefined : functionOf(this.allocation);
    return leadsTo(this.flow, moment, owner).filter((it) => !owner || isInside(owner, it));
  }

  /** All of the buffer goes from one of its names to another, or to a pool and back. */
  private isRenaming(step: Step): boolean {
    return (
      this.homeReads.has(step) &&
      (step.fate === "stored"
        ? !isCall(step.site)
        : step.fate === "member"
          ? step.site?.type === "Property"
          : isNamed(step.node))
    );
  }

  private addHome(read: Step, from: Step): void {
    const { node } = read;
    this.homeReads.add(read);
    const { site, holders } = from;
    const holder = holders?.find(({ isInstance, origin }) => isInstance === true || origin !== "own");
    if (holder && site) {
      const name =
        site.type === "PropertyDefinition"
          ? staticKey(site.key, site.computed)
          : site.type === "MemberExpression"
            ? nameOf(site)
            : undefined;
      this.isShelved = true;
      this.remember(
        holder.isInstance
          ? assignmentsTo(this.flow, holder, name ?? "")
          : (treeOf(site).assigned.get(name ?? "") ?? []),
      );
    } else if (node.type === "Identifier" && !read.frame) {
      const { scope, writes } = bindingOf(node);
      const isOuter = !contains(functionOf(from.node) ?? scope, scope);
      this.isShelved ||= isOuter;
      this.isModules ||= scope.type === "Program";
      this.remember(writes);
    }
  }

  private remember(targets: readonly Node[]): void {
    for (const target of targets) if (!this.homes.includes(target)) this.homes.push(target);
  }

  isHome(step: Step): boolean {
    return this.homeReads.has(step);
  }

  isAlias(step: Step): boolean {
    return this.aliases.has(step);
  }

  /** The node runs while this buffer lives: it is in the allocating function, or the buffer is shelved. */
  private spans(node: Node): boolean {
    const owner = functionOf(this.allocation);
    return this.isShelved || !owner || isInside(owner, node);
  }

  /** The write belongs to the making of the buffer, and runs once. */
  isSetUp({ node, step }: Access): boolean {
    if (this.isShelved && !this.isPooled && this.isStillLocal(step)) return true;
    return isBeside(node, this.allocation) && isConstructor(functionOf(node));
  }

  /** A later call can make the write again. */
  canRepeat(write: Moment): boolean {
    const owner = functionOf(this.allocation);
    return (
      this.isShelved || !owner || this.leadsTo(write).some((it) => functionOf(it) !== owner && this.recurs(it, true))
    );
  }

  /** @param byCalls Only a second call of its function counts, and no loop in that. */
  recurs(node: Node, byCalls = false): boolean {
    const known = byCalls ? this.recurringByCalls : this.recurring;
    if (!known.has(node)) known.set(node, this.canRunAgain(node, byCalls));
    return known.get(node)!;
  }

  private canRunAgain(node: Node, byCalls: boolean): boolean {
    const isBesideHome =
      isDeclaration(node) &&
      this.homes.some((it) => isDeclaration(it) && isBeside(it, node) && !isBeside(it, this.allocation));
    if (isBesideHome || this.isRenewedBeside(node)) return false;
    return leadsTo(this.flow, { node }).some((lead, at) => {
      if (!this.spans(lead) || (at > 0 && this.isRenewedBeside(lead))) return false;
      const isLooped =
        !(byCalls && at === 0) && loopsAround(lead).some((loop) => !isInside(loop, this.allocation) || this.isShelved);
      const fn = functionOf(lead);
      const isOtherMethod =
        !byCalls &&
        this.isShelved &&
        fn !== undefined &&
        !isConstructor(fn) &&
        !isBeside(node, this.allocation) &&
        at === 0 &&
        this.flow
          .callersOf(fn)
          .invocations.some(({ call }) => !isConstructor(functionOf(call)) && !this.isRenewedBeside(call));
      return isLooped || isOtherMethod || this.isCalledAgain(fn);
    });
  }

  private isCalledAgain(fn: FunctionNode | undefined): boolean {
    if (!fn || isConstructor(fn) || (fn === functionOf(this.allocation) && !this.isShelved)) return false;
    const { invocations, isOpen } = this.flow.callersOf(fn);
    const calls = invocations.filter(({ call }) => this.spans(call));
    const isExecutor = fn.parent.type === "NewExpression";
    const isRepeated = ({ call }: (typeof calls)[number]): boolean =>
      call.arguments.some((it) => it === fn || this.flow.valuesOf(it).some(({ node }) => node === fn)) &&
      !dottedName(call)?.endsWith(".then");
    return (isOpen && !isExecutor) || calls.length > 1 || calls.some(isRepeated);
  }

  /** The assignments and calls in a function that give the buffer's names a new buffer. */
  private renewalsIn(fn: Node): Node[] {
    if (!this.renewals.has(fn)) this.renewals.set(fn, this.findRenewals(fn));
    return this.renewals.get(fn)!;
  }

  private findRenewals(fn: Node): Node[] {
    const renewals = this.homes.filter((target) => {
      const given = this.flow.valuesGiven(target);

      return (
        !isDeclaration(target) &&
        given.every((it) => !it.base || rootOf(it).node !== this.allocation || isBeside(target, this.allocation))
      );
    });
    const direct = renewals.filter((it) => functionOf(it) === fn);
    const helpers = renewals.flatMap((it) => {
      const helper = functionOf(it);
      return helper && helper !== fn && alwaysRuns(it, helper.body)
        ? this.flow.callersOf(helper).invocations.map(({ call }) => call)
        : [];
    });
    return [...direct, ...helpers.filter((it) => functionOf(it) === fn)];
  }

  /** Whenever the node runs, the buffer is replaced too. */
  private isRenewedBeside(node: Node): boolean {
    const fn = functionOf(node);
    return (fn ? this.renewalsIn(fn) : []).some((renewal) => {
      const block = enclosing(renewal, (it) => it.type === "BlockStatement" || it.type === "SwitchCase");
      const loop = loopsAround(node)[0];
      return (
        (!loop || contains(loop, renewal)) &&
        ((block !== undefined && contains(block, node) && alwaysRuns(renewal, block)) ||
          (comesAfter(renewal, node) &&
            !this.isOnDemand(renewal) &&
            !contains(loopsAround(renewal)[0] ?? renewal, node)))
      );
    });
  }

  /** The function that hands out the view also replaces the buffer, other than to make it or to make it larger. */
  isRenewedAround(view: Step): boolean {
    return leadsTo(this.flow, view)
      .slice(0, 2)
      .some((node) => {
        const fn = functionOf(node);
        const loop = loopsAround(node)[0];
        return (
          this.isRenewedBeside(node) ||
          (fn ? this.renewalsIn(fn) : []).some((it) => (!loop || contains(loop, it)) && !this.isOnDemand(it))
        );
      });
  }

  private isOnDemand(renewal: Node): boolean {
    const branch = enclosing(renewal, (it) => it.type === "IfStatement");
    const mentions = (node: Node): boolean =>
      this.homes.some((it) => isSamePlace(it, node)) || childrenOf(node).some(mentions);
    const { parent } = wrapped(renewal);
    return (
      (branch?.type === "IfStatement" && mentions(branch.test)) ||
      (parent?.type === "AssignmentExpression" &&
        (parent.operator !== "=" || unwrap(parent.right).type === "LogicalExpression"))
    );
  }
}

function isNamed(node: Node): boolean {
  const { parent } = wrapped(node);
  return (
    parent?.type === "VariableDeclarator" ||
    parent?.type === "PropertyDefinition" ||
    (parent?.type === "AssignmentExpression" && parent.right === wrapped(node))
  );
}
