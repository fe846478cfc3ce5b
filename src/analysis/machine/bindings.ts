import { each } from "../heap/alternatives.js";
import { load, newCell, oldCell, save } from "../heap/cells.js";
import { named, newThing, unknown } from "../heap/unknowns.js";
import { just, UNDEFINED, type Cell, type Frame, type Link, type Scope, type Value } from "../heap/values.js";
import { placeOf } from "../ir/idioms.js";
import { lowerFragment, lowerValue, lowerVariable } from "../ir/lower.js";
import type { Body, Node } from "../ir/ops.js";
import { ALWAYS } from "../logic/guards.js";
import { definitionOf } from "../modules/exports.js";
import type { Module } from "../modules/module.js";
import { evaluate } from "./evaluate.js";
import { Activation, type Machine } from "./machine.js";
import { getMember } from "./members.js";

/** Module variables are older than any root. */
const BEFORE_ALL = -Infinity;

export function newScope(m: Machine, parent: Scope, names: readonly string[]): Scope {
  const cells = new Map<string, Cell>();
  for (const name of names) cells.set(name, newCell(m, UNDEFINED));
  return { cells, parent, module: parent.module };
}

/** The cell of a variable. A module's own declarations are run when they are first needed. */
export function findCell(m: Machine, name: string, declares = false, from = m.scope): Cell | undefined {
  let scope = from;
  for (; scope.parent; scope = scope.parent) {
    const cell = scope.cells.get(name);
    if (cell) return cell;
  }
  const { module, cells } = scope;
  let cell = cells.get(name);
  if (cell) return cell;
  const imported = module.imports.get(name);
  const declaration = module.values.get(name);
  if (!imported && !declaration && !declares) return undefined;
  cells.set(name, (cell = oldCell(UNDEFINED, BEFORE_ALL)));
  if (imported) cell.value = importOf(m, { from: module, ...imported });
  else if (declaration && !declares) m.inThePast(() => declare(m, module, declaration.node, declaration.statement));
  return cell;
}

export function loadVariable(m: Machine, name: string, from = m.scope): Value {
  const cell = findCell(m, name, false, from);
  if (cell) return load(m, cell);
  if (name === "this") return unknown(m);
  const isExports = name === "module" || name === "exports";
  if (!isExports) return globalNamed(m, name);
  const key = `${name} of ${from.module.path}`;
  if (!m.globals.has(key))
    m.globals.set(
      key,
      name === "module"
        ? just(m.inThePast(() => newThing(m, "object", "unseen")))
        : getMember(m, loadVariable(m, "module", from), "exports", from.module.ast),
    );
  return m.globals.get(key)!;
}

export function globalNamed(m: Machine, path: string): Value {
  let value = m.globals.get(path);
  if (!value) m.globals.set(path, (value = just(m.inThePast(() => named(m, path)))));
  return value;
}

/** Runs one top-level declaration, unless it has been. */
export function declare(m: Machine, module: Module, node: Node, statement: Node): void {
  if (m.declared.has(node)) return;
  m.declared.add(node);
  if (node.type === "FunctionDeclaration" && node.id) {
    const { name } = node.id;
    atTopLevel(m, module, () => save(m, findCell(m, name, true)!, just(m.closure(node))));
  } else {
    runAtTopLevel(
      m,
      module,
      node.type === "VariableDeclarator" && statement.type === "VariableDeclaration"
        ? lowerVariable(node, statement)
        : lowerFragment(node),
    );
  }
}

const frames = new WeakMap<Scope, Frame>();

function atTopLevel<T>(m: Machine, module: Module, work: () => T): T {
  const scope = m.scopeOf(module);
  const frame = frames.get(scope) ?? { module, args: [], argNodes: [], depth: 0, entry: ALWAYS, start: BEFORE_ALL };
  frames.set(scope, frame);
  return m.within(frame, scope, new Activation([]), work);
}

export function runAtTopLevel(m: Machine, module: Module, body: Body): Value {
  return atTopLevel(m, module, () => {
    for (const name of body.names) findCell(m, name, true);
    return evaluate(m, body.code);
  });
}

/** What an import gives. Behind a file that has nothing to do with slices, another such is loaded only when a slice goes into it. */
export function importOf(m: Machine, link: Link): Value {
  const path = m.project.isRuntime(link.specifier) ? undefined : m.project.resolve(link.from, link.specifier);
  const isNear = (): boolean => link.from === m.main || m.project.runtimeFrom(link.from.path) !== undefined;
  if (!path || isNear()) return follow(m, link);
  return just(Object.assign(newThing(m, "unknown", "unseen"), { link }));
}

export function follow(m: Machine, link: Link): Value {
  const definition = definitionOf(m.project, link.from, link.specifier, link.name);
  const within = (root: string, name: string): Value =>
    globalNamed(m, name === "*" || name === "default" ? root : `${root}.${name}`);
  switch (definition?.in) {
    case "runtime":
      return within("runtime", definition.name);
    case "package": {
      const root = definition.specifier.replace(/^node:/, "").replace(/^(safe-)?buffer$/, "buffer");
      return within(root === "runtime" ? "package runtime" : root, definition.name);
    }
    case "file":
      return loadVariable(m, definition.local, m.scopeOf(definition.module));
    case "expression":
      return once(m, `default of ${definition.module.path}`, () =>
        runAtTopLevel(m, definition.module, lowerValue(definition.expression)),
      );
    case "exports":
      return exportsOf(m, definition.module, { ...link, name: definition.name });
    default:
      return unknown(m);
  }
}

function once(m: Machine, key: string, work: () => Value): Value {
  if (!m.globals.has(key)) {
    m.globals.set(key, unknown(m));
    m.globals.set(key, m.inThePast(work));
  }
  return m.globals.get(key)!;
}

/** A module's namespace, or what a CommonJS file has put in `module.exports`. */
function exportsOf(m: Machine, module: Module, link: Link): Value {
  if (module.exports.size > 0 || module.stars.length > 0) {
    return just(
      Object.assign(newThing(m, "unknown", "unseen"), {
        link: { from: module, specifier: `./${module.path.split(/[\\/]/).at(-1)}`, name: "*" },
      }),
    );
  }
  const all = once(m, `run of ${module.path}`, () => {
    const assigns = (statement: Node): boolean =>
      statement.type === "ExpressionStatement" &&
      statement.expression.type === "AssignmentExpression" &&
      /^(module\.)?exports(\.|$)/.test(placeOf(statement.expression.left) ?? "");
    if (module !== m.main)
      for (const statement of module.ast.body.filter(assigns)) runAtTopLevel(m, module, lowerFragment(statement));
    return getMember(m, loadVariable(m, "module", m.scopeOf(module)), "exports", module.ast);
  });
  return link.name === "*" || link.name === "default"
    ? all
    : each(m, all, (atom) => getMember(m, just(atom), link.name, module.ast));
}
