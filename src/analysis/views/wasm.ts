// no-stale-view, for views of a WebAssembly memory that grows, or of an address that is freed.
import { bindingOf, isSamePlace } from "../flow/bindings.js";
import { isConstructor } from "../flow/classes.js";
import { conditionsAt, listed } from "../flow/conditions.js";
import { follows } from "../flow/conventions.js";
import { isDeclaration } from "../flow/definitions.js";
import { constantOf } from "../flow/numbers.js";
import { assignmentsTo } from "../flow/objects.js";
import { canFollow, comesAfter, functionOf, loopsAround, within } from "../flow/order.js";
import type { Flow, Step } from "../flow/questions.js";
import { isBeside, leadsTo } from "../flow/timing.js";
import { isTarget, nameOf, treeOf, wrapped, type Call, type Member } from "../flow/tree.js";
import { trailOf } from "../flow/uses.js";
import { isSame, MEMORY, rootOf, type Value } from "../flow/values.js";
import { methodCall } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { childrenOf, contains, dottedName, enclosing } from "../ir/syntax.js";
import { accessesIn, calleeName, followView, isCall, type Access } from "./accesses.js";
import { placeOf, relatedAt, textOf, type Hazard } from "./hazard.js";
import { releaseOf } from "./releases.js";
import { heapsIn } from "./units.js";

/** An expression that gives a view of a memory, or its buffer, and where that goes. */
interface MemoryView {
  readonly node: Node;
  readonly value: Value;
  readonly steps: readonly Step[];
  readonly uses: readonly Access[];
}

export function judgeMemoryViews(flow: Flow): Hazard[] {
  const sources = [...(flow.main.members.get("buffer") ?? []), ...heapsIn(flow)].flatMap((it) =>
    it.type === "Property" ? it.value : isTarget(it) ? [] : it,
  );
  return [...sources, ...importedViews(flow)].flatMap((node) => {
    const values = isTarget(node) ? flow.valuesGiven(node) : flow.valuesOf(node);
    const value = values.find((it) => it.base && rootOf(it).shown === MEMORY);
    if (!value) return [];
    const steps = followView(flow, node);
    const uses = accessesIn(flow, steps).filter((it) => treeOf(it.node) === flow.main && !isStalenessTest(it));
    const view = { node, value, steps, uses };
    const grown =
      canGrow(flow, rootOf(value)) && !isWatched(view)
        ? (usedAfterGrowth(flow, view) ?? keptForLater(flow, view))
        : undefined;
    return usedAfterFree(flow, view) ?? grown ?? [];
  });
}

/** The results of other files' helpers, in the functions that take or free addresses. */
function importedViews(flow: Flow): Node[] {
  const { calls, module } = flow.main;
  const managers = calls.filter((it) => follows("allocates", calleeName(it)) || follows("frees", calleeName(it)));
  return [...new Set(managers.map((it) => functionOf(it) ?? module.ast))]
    .flatMap((fn) => within(calls, fn))
    .filter(
      (it) =>
        it.parent.type === "VariableDeclarator" && flow.calleesOf(it).frames.some(({ fn }) => treeOf(fn) !== flow.main),
    );
}

const isStalenessTest = ({ does, node }: Access): boolean =>
  does === "measure" && /^(BinaryExpression|UnaryExpression|IfStatement)$/.test(node.parent?.type ?? "");

function canGrow(flow: Flow, { node, origin }: Value): boolean {
  if (origin !== "own" || !isCall(node)) return true;
  const [limits] = node.arguments;
  const option = (name: string): Node | undefined =>
    limits?.type === "ObjectExpression"
      ? limits.properties.flatMap((it) => (it.type === "Property" && nameOf(it) === name ? it.value : []))[0]
      : undefined;
  const [initial, maximum] = [option("initial"), option("maximum")];
  if (option("shared")) return false;
  if (
    initial &&
    maximum &&
    (textOf(initial) === textOf(maximum) || constantOf(flow, initial) === (constantOf(flow, maximum) ?? NaN))
  )
    return false;
  return flow
    .stepsFrom(node)
    .some(({ fate, site }) => (fate === "member" ? methodCall(site!.parent!, "grow") : fate && fate !== "stored"));
}

const MAX_HELPER_DEPTH = 2;

/** The call may run the module's code, or grows the memory itself. */
function mayGrow(flow: Flow, call: Call, memory: Value, depth = 0): boolean {
  const name = calleeName(call);
  if (
    call.type === "NewExpression" ||
    follows("frees", name) ||
    follows("popsStack", name) ||
    follows("neverAllocates", name)
  )
    return false;
  const { frames, others } = flow.calleesOf(call);
  const receiver = methodCall(call)?.receiver;
  if (name === "grow" && receiver && flow.valuesOf(receiver).some(({ shown }) => shown === MEMORY)) return true;
  // A heap's memory stands for the module itself. Any other is a member of it, as its functions are.
  const isOfModule = (callee: Value): boolean => {
    const [owner, own] = [callee.api ?? callee.path, memory.api ?? memory.path];
    const module = /\.\w*memory$/i.test(own)
      ? own.slice(0, own.lastIndexOf("."))
      : name.startsWith("_")
        ? own
        : undefined;
    return (memory.origin === "named" || callee.node === memory.node) && owner === `${module}.${name}`;
  };
  const isExport = follows("moduleExports", receiver && dottedName(receiver)?.split(".").at(-1)) || name === "_malloc";
  // A function that the code was handed may call back into the module.
  const isHanded =
    /^(apply|call)$/.test(name) && others.some(({ origin, api }) => origin !== "named" && api === undefined);
  const isWrapped = [call, ...others.map(({ node }) => node)].some(
    (it) => isCall(it) && follows("callsModule", calleeName(it)),
  );
  if (others.length > 0 && (isHanded || isWrapped || isExport || others.some(isOfModule))) return true;
  return (
    depth < MAX_HELPER_DEPTH &&
    frames.some(({ fn }) =>
      within(treeOf(fn).calls, fn).some((it) => functionOf(it) === fn && mayGrow(flow, it, memory, depth + 1)),
    )
  );
}

function hazard(
  flow: Flow,
  view: MemoryView,
  use: Pick<Access, "node" | "step">,
  messageId: string,
  other: Node,
  label: string,
): Hazard {
  const isCertain = messageId === "freed" || methodCall(other, "grow") !== undefined;
  return {
    rule: "no-stale-view",
    messageId,
    certainty: isCertain ? "certain" : "possible",
    node: use.node,
    data: { view: textOf(use.step.node), there: placeOf(flow.main, other), does: isCertain ? "grows" : "may grow" },
    related: [relatedAt(flow.main, other, label)],
    cause: view.node,
    use: use.node,
    values: [view.value],
  };
}

/** The place in the function of `anchor` at which a use got its view, which is made anew each time that runs. */
const madeBeside = (step: Step, anchor: Node): Node | undefined =>
  trailOf(step).findLast((it) => isBeside(it.node, anchor))?.node;

const isLocal = (step: Step): boolean => trailOf(step).every(({ fate }) => fate !== "stored");

function usedAfterGrowth(flow: Flow, view: MemoryView): Hazard | undefined {
  const memory = rootOf(view.value);
  for (const use of view.uses) {
    const made = isLocal(use.step) && !use.frame ? madeBeside(use.step, use.node) : undefined;
    if (!made || (!isBeside(made, view.node) && made.type === "Identifier") || isCached(view, use.step)) continue;
    const isBetween = (call: Call): boolean =>
      isBeside(call, made) &&
      !contains(call, made) &&
      !contains(call, use.step.node) &&
      comesAfter(made, call) &&
      ((comesAfter(call, use.node) && !isRemadeAfter(flow, call, use)) ||
        loopsAround(call).some(
          (loop) =>
            contains(loop, use.node) &&
            !contains(loop, made) &&
            new Set(flow.valuesOf(use.step.node).map(({ node }) => node)).size === 1,
        ));
    const growth = within(flow.main.calls, functionOf(made) ?? flow.main.module.ast).find(
      (it) => isBetween(it) && mayGrow(flow, it, memory),
    );
    if (growth) return hazard(flow, view, use, "grown", growth, "this may grow the memory");
  }
  return undefined;
}

const isRemadeAfter = (flow: Flow, call: Call, use: Access): boolean =>
  flow.valuesOf(use.step.node).some(({ node }) => isBeside(node, call) && comesAfter(call, node));

/** The view comes from a variable of an outer function, where its own making says nothing of its age. */
const isCached = (view: MemoryView, step: Step): boolean =>
  trailOf(step).some(
    ({ node }) =>
      node.type === "Identifier" &&
      !contains(functionOf(node) ?? node, bindingOf(node).scope) &&
      functionOf(node) !== undefined &&
      isBeside(node, view.node),
  );

/** `if (!place) place = made` */
function isMadeOnce(made: Node, place: Node): boolean {
  const branch = enclosing(made, (it) => it.type === "IfStatement");
  const mentions = (node: Node): boolean => isSamePlace(node, place) || childrenOf(node).some(mentions);
  return branch?.type === "IfStatement"
    ? mentions(branch.test)
    : made.parent?.type === "AssignmentExpression" && made.parent.operator !== "=";
}

/** The field or outer variable in which a step's view waits between calls, with all that is assigned to it. */
function shelfOf(flow: Flow, step: Step): readonly Node[] | undefined {
  for (const { node, fate, site, holders, previous } of trailOf(step).reverse()) {
    const instance = fate === "stored" ? holders!.find(({ isInstance }) => isInstance) : undefined;
    if (instance && site?.type === "MemberExpression") return assignmentsTo(flow, instance, nameOf(site) ?? "");
    if (instance && site?.type === "PropertyDefinition")
      return [site, ...assignmentsTo(flow, instance, dottedName(site.key) ?? "")];
    const fn = functionOf(node);
    if (node.type !== "Identifier" || !fn || !previous || contains(fn, bindingOf(node).scope)) continue;
    // A callback that is written into a call is taken to run during it.
    const isLater = isBeside(previous.node, node)
      ? isMadeOnce(previous.node, node)
      : !isCall(fn.parent) && flow.callersOf(fn).isOpen;
    if (isLater) return bindingOf(node).writes;
  }
  return undefined;
}

const isNothing = (node: Node): boolean =>
  node.type === "Literal" || dottedName(node) === "undefined" || node.type === "UnaryExpression";

/** The program compares the view's buffer, or looks for a length of zero, to find out whether it is stale. Or it is shared, and never is. */
const isWatched = ({ steps }: MemoryView): boolean =>
  steps.some(({ fate, site, node }) => {
    const isMeasure = fate === "member" && /^(byteLength|length)$/.test(nameOf(site as Member) ?? "");
    const { parent } = wrapped(isMeasure ? site! : node);
    if (parent?.type === "BinaryExpression")
      return /^[!=]=/.test(parent.operator) && (isMeasure || ![parent.left, parent.right].some(isNothing));
    return (
      (isMeasure && parent?.type === "UnaryExpression") ||
      (isCall(parent) && dottedName(parent)?.startsWith("Atomics."))
    );
  });

function keptForLater(flow: Flow, view: MemoryView): Hazard | undefined {
  for (const use of view.uses) {
    const shelf = isBeside(use.node, view.node) ? undefined : shelfOf(flow, use.step);
    if (shelf)
      return isRefreshed(flow, rootOf(view.value), shelf)
        ? undefined
        : hazard(flow, view, use, "kept", view.node, "the view is made here, once");
  }
  return undefined;
}

/** The program makes the view again: at a second place, under a test, or in a function that it calls more than once. */
function isRefreshed(flow: Flow, memory: Value, targets: readonly Node[]): boolean {
  const makers = targets.filter((it) =>
    it.type === "PropertyDefinition" ? it.value : flow.valuesGiven(it).length > 0,
  );
  if (makers.length !== 1) return true;
  const fn = functionOf(makers[0]!);
  if (isMadeOnce(makers[0]!, makers[0]!))
    return targets.some((it) => it !== makers[0] && !isDeclaration(it) && !isConstructor(functionOf(it)));
  if (!fn || isConstructor(fn) || growsWithout(flow, memory, makers[0]!)) return false;
  const growsFirst = within(treeOf(fn).calls, fn).some((it) => calleeName(it) === "grow" && isBeside(it, makers[0]!));
  const isUnderTest = [...listed(conditionsAt(makers[0]!))].some(
    ({ test }) => contains(fn, test) && within(treeOf(fn).members.get("buffer") ?? [], test).length > 0,
  );
  const isCallback = flow.stepsFrom(fn).some(({ fate, path }) => fate === "passed" && path.length > 0);
  return (
    growsFirst ||
    isUnderTest ||
    isCallback ||
    flow.callersOf(fn).invocations.filter(({ call }) => call.type === "CallExpression").length > 1
  );
}

/** The program grows a memory itself, at a place after which it does not make the view again. */
function growsWithout(flow: Flow, memory: Value, maker: Node): boolean {
  const remakes = leadsTo(flow, { node: maker });
  const isFollowed = (growth: Node): boolean => remakes.some((it) => isBeside(it, growth) && canFollow(growth, it));
  return flow.main
    .callsOf("grow")
    .filter((it) => flow.valuesOf(methodCall(it)!.receiver).some((value) => isSame(value, memory)))
    .some((node) => !leadsTo(flow, { node }).slice(0, 2).some(isFollowed));
}

function usedAfterFree(flow: Flow, view: MemoryView): Hazard | undefined {
  // A constructor, a `subarray`, or a helper that returns one of those.
  for (const cut of view.steps.filter(
    ({ node, path }) => isCall(node) && path.length === 0 && treeOf(node) === flow.main,
  )) {
    const call = cut.node as Call;
    const release = call.arguments.map((it) => releaseOf(flow, call, it)).find(Boolean);
    if (!release) continue;
    const isAtExit = enclosing(release, (it) => it.parent?.type === "TryStatement" && it.parent.finalizer === it);
    for (const step of view.steps.filter((it) => isBeside(it.node, call) && trailOf(it).includes(cut))) {
      const { parent } = wrapped(step.node);
      const leaves = parent?.type === "ReturnStatement" || (isCall(parent) && parent !== release);
      const isHandedOver = leaves && (comesAfter(release, parent) || (isAtExit && parent.type === "ReturnStatement"));
      const isShelved = step.holders?.some(({ isInstance, origin }) => isInstance === true || origin !== "own");
      // A stack keeps its contents until the module's next call, where an allocator may write at once.
      const uses = follows("popsStack", calleeName(release)) ? [] : view.uses;
      const use = uses.find((it) => it.step === step && it.does !== "measure" && comesAfter(release, it.node));
      if (use || isHandedOver || (isShelved && comesAfter(call, release)))
        return hazard(flow, view, use ?? { node: step.node, step }, "freed", release, "its address is freed here");
    }
  }
  return undefined;
}
