import type { Call, Host } from "../effects/call.js";
import { each } from "../heap/alternatives.js";
import type { Value } from "../heap/values.js";
import type { Node } from "../ir/ops.js";
import type { Shape } from "../types/shapes.js";
import { importOf } from "./bindings.js";
import { invokeValue } from "./calls.js";
import { typed } from "./evaluate.js";
import { anyArguments, enter } from "./functions.js";
import { iterate } from "./iteration.js";
import type { Machine } from "./machine.js";
import { getMember } from "./members.js";

export interface MachineCall extends Call {
  readonly state: Machine;
}

const hosts = new WeakMap<Machine, Host>();

/** The machine, as the table of effects may use it. */
export function hostOf(m: Machine): Host {
  let host = hosts.get(m);
  if (!host) {
    host = {
      jsonSinks: m.project.settings.jsonSinks,
      invoke: (callee, args, node, self) => invokeValue(callee, callAt(m, node, args), self),
      iterate: (source, node, visit) => iterate(m, source, node, visit),
      member: (object, name, node) => getMember(m, object, name, node),
      serve: (handler, node, request) => serve(m, handler, node, request),
      runtimeName: (callee) => m.annotations.runtimeName(m.scope.module, callee),
      typeArgument: (call, index) =>
        m.annotations.ofItems(m.scope.module, "typeArguments" in call ? call.typeArguments?.params[index] : undefined),
      require: (specifier) => importOf(m, { from: m.scope.module, specifier, name: "*" }),
    };
    hosts.set(m, host);
  }
  return host;
}

/** A call whose arguments are not written out in the source. */
export function callAt(m: Machine, node: Node, args: readonly Value[]): MachineCall {
  return { state: m, host: hostOf(m), site: m.site(node), args, argNodes: [] };
}

function serve(m: Machine, handler: Value, node: Node, request: Shape | undefined): void {
  const { path } = m;
  each(m, handler, (closure) => {
    if (closure.kind !== "function") return;
    const site = { ...m.site(node), sendsResult: true };
    const args = anyArguments(m, closure).map((arg, at) => (at === 0 ? typed(m, arg, () => request) : arg));
    m.undoing(() => m.apart(m.path, () => enter(m, closure, { ...callAt(m, node, args), site }), true));
  });
  m.path = path;
}
