import { each, split } from "../heap/alternatives.js";
import { fieldCell, load, newCell, save } from "../heap/cells.js";
import { arrayOf } from "../heap/collections.js";
import { leftByEarlierCalls } from "../heap/headers.js";
import { keep } from "../heap/keeping.js";
import type { State } from "../heap/state.js";
import { sweep } from "../heap/sweep.js";
import { newThing, unknown } from "../heap/unknowns.js";
import {
  just,
  only,
  UNDEFINED,
  type Atom,
  type Cell,
  type Frame,
  type Framework,
  type Thing,
  type Value,
} from "../heap/values.js";
import { lastName } from "../ir/assignments.js";
import { dottedName } from "../ir/syntax.js";
import type { Shape } from "../types/shapes.js";
import { argument, type Call, type Model } from "./call.js";
import { follows } from "./conventions.js";
import { isConfiguredSink } from "./json.js";

const PACKAGES: readonly (readonly [RegExp, Framework])[] = [
  [/^(fastify|fastify-plugin|@fastify\/[\w-]+)($|[./])/, "fastify"],
  [/^@trpc\/server($|[./])/, "trpc"],
];

const REGISTRATIONS: Readonly<Record<Framework, RegExp>> = {
  fastify: /^(get|post|put|patch|delete|options|all|route)$/,
  trpc: /^(query|mutation)$/,
};

const NEST_ROUTES = /^(Get|Post|Put|Patch|Delete|Options|All)$/;

const frameworkNamed = (specifier: string | undefined): Framework | undefined =>
  PACKAGES.find(([pattern]) => pattern.test(specifier ?? ""))?.[1];

/** The framework that a value is imported from, typed by, or made by. */
export const frameworkOf = (atom: Atom | undefined): Framework | undefined =>
  atom?.kind === "thing" ? (atom.framework ?? frameworkNamed(atom.path ?? atom.shape?.package)) : undefined;

/** `initTRPC.context<Context>()` names the type, and all that is built from it passes that on. */
export const contextOf = ({ host, site }: Call, callee: Thing): Shape | undefined =>
  frameworkOf(callee) === "trpc" && lastName(site.node) === "context"
    ? host.typeArgument(site.node, 0)
    : callee.context;

/** A plugin's instance comes as a parameter with no type, so the file's imports and the route's path tell. */
function isFastifyRoute({ site, args }: Call, receiver: Atom | undefined): boolean {
  const first = only(args[0]);
  if (receiver?.kind !== "thing" || receiver.shape || receiver.madeBy !== undefined) return false;
  if (first?.kind === "string" ? !first.text.startsWith("/") : lastName(site.node) !== "route") return false;
  const imports = [...site.frame.module.imports.values()];
  return follows("fastify", dottedName(site.node)) || imports.some((it) => frameworkNamed(it.specifier) === "fastify");
}

/** Runs the handlers that a call registers, where what they return is sent as JSON. */
export function serveHandlers(call: Call, path: string | undefined, receiver: Atom | undefined): void {
  const { state, host, site, args } = call;
  const framework = frameworkOf(receiver) ?? (isFastifyRoute(call, receiver) ? "fastify" : undefined);
  if (!(framework && REGISTRATIONS[framework].test(lastName(site.node))) && !isConfiguredSink(call, path)) return;
  const context = receiver?.kind === "thing" ? receiver.context : undefined;
  const request: Shape | undefined = context && {
    is: "object",
    field: (name) => (name === "ctx" ? context : undefined),
  };
  for (const arg of args) {
    const options = only(arg);
    const handler = options?.kind === "thing" ? options.fields?.get("handler") : undefined;
    host.serve(handler ? load(state, handler) : arg, site.node, request);
  }
}

/** A decorator makes the method a route: one of NestJS's, or one that `jsonSinks` names. */
export function isRoute({ fn, module }: Frame, jsonSinks: readonly string[]): boolean {
  const decorators = fn?.parent.type === "MethodDefinition" ? (fn.parent.decorators ?? []) : [];
  return decorators.some(({ expression }) => {
    const written = dottedName(expression) ?? "";
    const imported = module.imports.get(written.split(".")[0]!);
    const name = imported?.name === "*" ? lastName(expression) : imported?.name;
    return (imported?.specifier === "@nestjs/common" && NEST_ROUTES.test(name!)) || jsonSinks.includes(written);
  });
}

function initialState(call: Call): Value {
  const { state, host, site } = call;
  return each(state, argument(call, 0), (atom) =>
    atom.kind === "function" ? host.invoke(just(atom), [], site.node) : just(atom),
  );
}

/** What a slice that React keeps is on any render: as it began, or anything that was set since. */
function onAnyRender(state: State, initial: Value): Value {
  return each(state, initial, (atom) =>
    atom.kind === "window"
      ? split(
          state,
          state.guards.fresh(),
          () => just(atom),
          () => just(leftByEarlierCalls(state, atom)),
        )
      : atom.kind === "thing"
        ? just(Object.assign(atom, { open: true }))
        : unknown(state),
  );
}

/** React's hooks keep their value from one render to the next. */
export const REACT: Readonly<Record<string, Model>> = {
  "react.useState": (call) => {
    const { state } = call;
    const value = onAnyRender(state, initialState(call));
    const setter = Object.assign(newThing(state, "unknown", "unseen"), { setsState: newCell(state, value) });
    return just(arrayOf(state, [value, just(setter)]));
  },
  "react.useRef": (call) => {
    const ref = newThing(call.state, "object");
    const value = onAnyRender(call.state, argument(call, 0));
    fieldCell(ref, "current", () => value);
    return just(ref);
  },
  "react.useMemo": initialState,
  "react.useCallback": (call) => argument(call, 0),
};

/** The setter of `useState` keeps what it is given, or what its callback makes of the state. */
export function setState(call: Call, current: Cell): Value {
  const { state, host, site } = call;
  const next = each(state, argument(call, 0), (atom) =>
    atom.kind === "function" ? host.invoke(just(atom), [load(state, current)], site.node) : just(atom),
  );
  sweep(state, next, { read: site, escapes: "functions" });
  save(state, current, keep(state, next, "field", call.argNodes[0]));
  return UNDEFINED;
}
