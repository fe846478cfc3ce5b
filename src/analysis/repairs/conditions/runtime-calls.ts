import { importsOf } from "../../edits/imports.js";
import { lookUp, scopesAt } from "../../edits/scopes.js";
import { argumentsOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { staticKey, unwrap } from "../../ir/syntax.js";
import type { Facts } from "./facts.js";
import { nodesIn } from "../tree.js";

/** The function of the runtime that a call is of. The binding tells where the machine never came to the call. */
export function runtimeCallee({ source, project, state }: Facts, call: Node | undefined): string | undefined {
  if (call?.type !== "CallExpression") return undefined;
  const seen = state?.log.runtimeCalls.get(call);
  if (seen) return seen;
  const callee = unwrap(call.callee);
  const root = callee.type === "MemberExpression" ? callee.object : callee;
  if (root.type !== "Identifier" || root.range[1] > source.ast.range[1]) return undefined;
  const variable = lookUp(scopesAt(source, root.range[0]), root.name);
  const imported = variable && importsOf(variable.scope).find((it) => it.variable === variable);
  if (!imported || !project.isRuntime(imported.module)) return undefined;
  if (callee.type !== "MemberExpression") return imported.exported;
  return imported.exported === undefined ? staticKey(callee.property, callee.computed) : undefined;
}

const argumentsByFile = new WeakMap<Facts, Map<string, Node[]>>();

/** The first argument of each call of a function of the runtime in the file. */
export function askedOf(facts: Facts, name: string): readonly Node[] {
  let byName = argumentsByFile.get(facts);
  if (!byName) {
    argumentsByFile.set(facts, (byName = new Map<string, Node[]>()));
    for (const node of nodesIn(facts.main.ast)) {
      const [callee, [first]] = [runtimeCallee(facts, node), argumentsOf(node)];
      if (callee && first && !byName.get(callee)?.push(first)) byName.set(callee, [first]);
    }
  }
  return byName.get(name) ?? [];
}
