import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ir/ops.js";
import { contains, isFunction } from "../ir/syntax.js";
import { bindingOf, isSamePlace } from "./bindings.js";
import type { Condition } from "./conditions.js";
import { alwaysRuns, firstFrom, functionOf, leaves, repeats, statementsOf, within } from "./order.js";
import { addTo, notesOf, treeOf, type Identifier } from "./tree.js";

/** A write whose value a read may see. */
export interface Definition {
  /** The name or member that is assigned. Undefined for what the place held before any of the writes. */
  readonly target: Node | undefined;
  /** The tests under which a later write was skipped. */
  readonly skipped?: Condition;
}

/**
 * The writes that can be the last before a read. It walks back through the statements before the read, and out through
 * those around it, until every path has met a write.
 * @param writes All the writes to the place, in source order.
 */
export function definitionsAt(read: Node, writes: readonly Node[]): Definition[] {
  const known = reaching(read);
  let definitions = known.get(read);
  if (!definitions) known.set(read, (definitions = new Search(writes, functionOf(read)).run(read)));
  return definitions;
}

const reaching = notesOf<Definition[]>();

/** The writes to a variable that can be the last before a read of it. */
export function definitionsOfVariable(read: Identifier): Definition[] {
  const { writes } = bindingOf(read);
  const found = writes.length > 1 ? definitionsAt(read, writes).filter(({ target }) => target) : [];
  return found.length > 0 ? found : writes.map((target) => ({ target }));
}

const reached = notesOf<Map<Node | undefined, Identifier[]>>();

/** The reads of a variable that can see one write to it. */
export function readsReachedBy(write: Identifier): readonly Identifier[] {
  const binding = bindingOf(write);
  if (binding.writes.length === 1) return binding.reads;
  let byWrite = reached(write).get(binding);
  if (!byWrite) {
    reached(write).set(binding, (byWrite = new Map<Node | undefined, Identifier[]>()));
    for (const read of binding.reads)
      for (const { target } of definitionsOfVariable(read)) addTo(byWrite, target, read);
  }
  return byWrite.get(write) ?? [];
}

/** The writes to a member that can be the last before a read of it, as far as its own function assigns it. */
export function definitionsOfMember(read: TSESTree.MemberExpression, name: string): Definition[] {
  const fn = functionOf(read);
  const all = treeOf(read).assigned.get(name) ?? [];
  const writes = (fn ? within(all, fn) : all).filter((it) => functionOf(it) === fn && isSamePlace(it, read));
  return writes.length > 0 ? definitionsAt(read, writes) : [{ target: undefined }];
}

class Search {
  private readonly found = new Map<Node | undefined, Definition>();
  private skipped: Condition | undefined;

  constructor(
    private readonly writes: readonly Node[],
    private fn: Node | undefined,
  ) {}

  run(read: Node): Definition[] {
    let isSettled = false;
    let isCalledLater = false;
    for (let at = read; at.parent && !isSettled; at = at.parent) {
      const { parent } = at;
      isSettled = this.before(at, parent);
      if (isSettled) break;
      if (repeats(parent, at)) this.addAll(parent);
      if (!isFunction(parent)) continue;
      // A closure can be called after any later write, and after those of its own earlier calls.
      for (const write of this.writes) if (write.range[0] >= parent.range[0] && !isParameter(write)) this.add(write);
      this.fn = functionOf(parent);
      isCalledLater = true;
    }
    if (!isSettled) this.add(undefined);
    // Other functions may have run, unless the read follows a plain assignment in its own.
    const isFresh = !isCalledLater && isSettled && [...this.found.keys()].every((it) => it && !isDeclaration(it));
    if (!isFresh) for (const write of this.writes) if (functionOf(write) !== this.fn) this.add(write);
    return [...this.found.values()];
  }

  private add(target: Node | undefined): void {
    if (!this.found.has(target)) this.found.set(target, { target, skipped: this.skipped });
  }

  private addAll(node: Node): void {
    for (const write of within(this.writes, node)) if (!isDeclaration(write) || isHoisted(write)) this.add(write);
  }

  /** Looks at what `parent` runs before `child`. Returns whether that writes on every path. */
  private before(child: Node, parent: Node): boolean {
    const statements = statementsOf(parent);
    if (statements) return this.backFrom(statements, parent.range[0], child.range[0]);
    switch (parent.type) {
      case "IfStatement":
      case "ConditionalExpression":
        return child !== parent.test && this.through(parent.test);
      case "SwitchStatement": {
        const previous = parent.cases[parent.cases.findIndex((it) => it === child) - 1];
        if (previous && !leaves(previous)) this.addAll(previous);
        return false;
      }
      case "AssignmentExpression":
      case "AssignmentPattern":
      case "VariableDeclarator":
        return false;
      case "ForOfStatement":
      case "ForInStatement":
        return child === parent.body && this.latest(parent.left, parent.left);
      case "ForStatement":
        if (child !== parent.init && within(this.writes, parent).length > 0) this.addAll(parent);
        return child !== parent.init && parent.init !== null && this.through(parent.init);
      default:
        return this.latest({ range: [parent.range[0], child.range[0]] }, parent);
    }
  }

  /** Goes through the statements that hold a write between two offsets, last first. */
  private backFrom(statements: readonly Node[], start: number, end: number): boolean {
    for (let at = firstFrom(this.writes, end) - 1; at >= 0 && this.writes[at]!.range[0] >= start;) {
      const statement = statements[firstFrom(statements, this.writes[at]!.range[0] + 1) - 1];
      if (!statement) break;
      if (this.through(statement)) return true;
      at = firstFrom(this.writes, statement.range[0]) - 1;
    }
    return false;
  }

  /** Collects the writes that can be the last in a node. Returns whether no path gets past it without one. */
  private through(node: Node): boolean {
    if (leaves(node)) return true;
    if (node.type === "BlockStatement") return this.backFrom(node.body, ...node.range);
    if (node.type === "TryStatement") {
      if (node.finalizer && this.through(node.finalizer)) return true;
      const arms = [this.through(node.block), !node.handler || this.through(node.handler.body)];
      return arms.every(Boolean);
    }
    if (node.type !== "IfStatement") return this.latest(node, node);
    const { skipped } = this;
    const arm = (statement: Node | null, holds: boolean): [boolean, Condition] => {
      this.skipped = { test: node.test, holds, earlier: skipped };
      return [statement !== null && this.through(statement), this.skipped];
    };
    const [[thenWrites, afterThen], [elseWrites, afterElse]] = [arm(node.consequent, true), arm(node.alternate, false)];
    this.skipped = thenWrites === elseWrites ? skipped : thenWrites ? afterElse : afterThen;
    return (thenWrites && elseWrites) || this.through(node.test);
  }

  private latest(span: Pick<Node, "range">, parent: Node): boolean {
    for (const write of within(this.writes, span).reverse()) {
      const isOwnName = write.parent?.type === "FunctionDeclaration" && write.parent.id === write;
      if (!isOwnName && functionOf(write) !== this.fn) continue;
      this.add(write);
      if (isOwnName || write.parent === parent || alwaysRuns(write, parent)) return true;
    }
    return false;
  }
}

function declarerOf(write: Node): Node | undefined {
  let at = write;
  while (at.parent && /(Pattern|Property|RestElement)$/.test(at.parent.type)) at = at.parent;
  return at.parent;
}

const isParameter = (write: Node): boolean => {
  const declarer = declarerOf(write);
  return declarer !== undefined && isFunction(declarer) && declarer.id !== write && !contains(declarer.body, write);
};

export const isDeclaration = (write: Node): boolean =>
  isParameter(write) || declarerOf(write)?.type === "VariableDeclarator";

/** A `var` keeps its value from one turn of a loop to the next. */
function isHoisted(write: Node): boolean {
  const declaration = declarerOf(write)?.parent;
  return declaration?.type === "VariableDeclaration" && declaration.kind === "var";
}
