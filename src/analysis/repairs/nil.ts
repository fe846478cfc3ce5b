import type { Change, Edit, NoRepair, Repair } from "../findings.js";
import type { NilLeak, Observations } from "../heap/observations.js";
import type { NilCause } from "../heap/storage.js";
import { rootOf } from "../heap/values.js";
import { argumentsOf } from "../ir/idioms.js";
import type { Node } from "../ir/ops.js";
import { dottedName, staticKey, unwrap } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import { wrapSettled } from "./promises.js";
import { lastNameOf, nodesIn } from "./tree.js";
import { orElse, repairBy } from "./repair.js";
import { insertAt, replace, variableOf, wrapIn, type SourceCode } from "./source.js";

const emptying = repairBy("empty-initialisers");

/** A nil slice that reaches JSON, with the argument that holds it there, or that is the slice if `isDirect`. */
export interface PlacedLeak {
  readonly leak: NilLeak;
  readonly value: Node | undefined;
  readonly isDirect: boolean;
}

/** Ends the leaks of one call at their causes, or else one of them at the call: a later pass finds the next. */
export function endLeaks(
  source: SourceCode,
  main: Module,
  log: Observations,
  leaks: readonly PlacedLeak[],
): Repair | NoRepair {
  const keyOf = ({ site, field }: NilCause): string => `${site.node.range[0]} ${field}`;
  const causes = [...new Map(leaks.map((it) => [keyOf(it.leak.store.nil!), it])).values()];
  const atCauses = causes.map(({ leak }) => emptyAtCause(source, main, log, leak.store.nil!));
  const { leak, value, isDirect } = causes[atCauses.indexOf(undefined)] ?? causes[0]!;
  const atSink = emptyAtSink(source, main, log, leak, value, isDirect);
  if (!atCauses.every((it) => it !== undefined)) return atSink;
  const places = new Set<number>();
  const edits = atCauses
    .flatMap((it) => it.edits)
    .filter(({ range: [start] }) => !places.has(start) && places.add(start));
  return orElse({ ...atCauses[0]!, edits, changes: atCauses.flatMap((it) => it.changes ?? []) }, atSink);
}

/** Makes the slice empty where it is made, unless the program tells nil from empty. */
export function emptyAtCause(source: SourceCode, main: Module, log: Observations, cause: NilCause): Repair | undefined {
  const { node, frame } = cause.site;
  if (frame.module !== main || node.type !== "CallExpression" || log.testedNils.has(node)) return undefined;
  const change: Change = { does: "empty", value: node, field: cause.field };
  if (cause.by === "nil")
    return emptying("Start from `empty()` instead of `nil()`.", [replace(node.callee, { runtime: "empty" })], change);
  const { field, element } = cause;
  if (cause.by !== "struct" || !field || !/^[\w$]+$/.test(field) || element?.site.frame.module !== main)
    return undefined;
  const inner = argumentsOf(element.site.node)[0];
  const entry = [`${field}: `, { runtime: "empty" }, `(${inner ? source.getText(inner) : ""})`];
  const [literal] = node.arguments;
  const description = `Give \`${field}\` an empty slice.`;
  if (!literal) return emptying(description, [insertAt(node.range[1] - 1, "{ ", ...entry, " }")], change);
  if (
    literal.type !== "ObjectExpression" ||
    literal.properties.some((it) => it.type !== "Property" || staticKey(it.key, it.computed) === field)
  )
    return undefined;
  const last = literal.properties.at(-1);
  if (!last) return emptying(description, [insertAt(literal.range[0] + 1, " ", ...entry, " ")], change);
  const gap =
    last.loc.start.line > literal.loc.start.line ? `\n${/^\s*/.exec(source.lines[last.loc.start.line - 1]!)![0]}` : " ";
  return emptying(description, [insertAt(last.range[1], `,${gap}`, ...entry)], change);
}

/** Changes only what is serialised. `value` is the argument that holds the slice, or if `isDirect` is the slice. */
export function emptyAtSink(
  source: SourceCode,
  main: Module,
  log: Observations,
  leak: NilLeak,
  value: Node | undefined,
  isDirect: boolean,
): Repair | NoRepair {
  const { sink, serialised, path } = leak;
  const isHere = sink.frame.module === main;
  const { site: cause } = leak.store.nil!;
  const changes: Change[] = cause.frame.module === main ? [{ does: "send-empty", nil: cause.node }] : [];
  const repair = (description: string, edits: readonly Edit[], ...more: Change[]): Repair =>
    emptying(description, edits, ...changes, ...more);
  // A helper's own parameter may be of any type, so the slice is wrapped at the call, where it is known to be one.
  const atCall = (): Node | undefined =>
    isDirect ? value : path.map((_, from) => expressionAt(value, path.slice(from))).find(Boolean);
  const exact = value === serialised ? expressionAt(serialised, path) : atCall();
  // Where the value may be something else, `orEmpty` would not compile.
  const emptied = exact && !log.others.has(unwrap(exact)) && wrapSettled(source, log, "orEmpty", exact);
  if (emptied) return repair(`Serialise \`orEmpty(${source.getText(exact)})\`.`, emptied);
  const args = argumentsOf(sink.node);
  const [first, second] = args;
  const hasNoReplacer =
    !second || (second.type === "Literal" && second.value === null) || lastNameOf(second) === "undefined";
  if (
    isHere &&
    first &&
    first.type !== "SpreadElement" &&
    hasNoReplacer &&
    dottedName(sink.node) === "JSON.stringify"
  ) {
    return repair("Pass the `nilAsEmpty` replacer.", [
      second ? replace(second, { runtime: "nilAsEmpty" }) : insertAt(first.range[1], ", ", { runtime: "nilAsEmpty" }),
    ]);
  }
  if (isHere && first && log.runtimeCalls.get(sink.node) === "marshal") {
    const last =
      second?.type === "ObjectExpression" && !nodesIn(second).some((it) => lastNameOf(it) === "nilAsEmpty")
        ? second.properties.at(-1)
        : undefined;
    const edit = !second
      ? insertAt(first.range[1], ", { nilAsEmpty: true }")
      : last && insertAt(last.range[1], ", nilAsEmpty: true");
    if (edit) return repair("Pass the `nilAsEmpty` option.", [edit]);
  }
  const built =
    value === serialised && value?.type === "Identifier" ? variableOf(source, value)?.defs[0]?.node : undefined;
  const entry =
    built?.type === "VariableDeclarator" && path.length > 0 ? expressionAt(built.init ?? undefined, path) : undefined;
  if (entry && entry.type !== "CallExpression" && !log.others.has(unwrap(entry)))
    return repair(`Store \`orEmpty(${source.getText(entry)})\`.`, wrapIn("orEmpty", entry), {
      does: "empty",
      value: entry,
    });
  if (!value)
    return { reason: "the slice is serialised out of reach of this call, and its nil cannot be changed here" };
  if (log.testedNils.has(leak.store.nil!.site.node))
    return { reason: "the nil slice lies inside an object, and the program tells nil from empty" };
  const objection = againstChangingOwner(main, leak);
  if (objection) return { reason: objection };
  const initialized = wrapSettled(source, log, "initialize", value);
  if (!initialized) return { reason: "the value may be a promise, which would have to be awaited first" };
  return repair(
    `Serialise \`initialize(${source.getText(value)})\`, which empties its nil slices in place.`,
    initialized,
    { does: "initialize", value },
  );
}

/** `initialize` writes into an object of another file's, which may have frozen it, or may keep it and test it for nil. */
function againstChangingOwner(main: Module, { store, sink }: NilLeak): string | undefined {
  const { module } = store.nil!.site.frame;
  const names = new Set(module === main ? [] : [...nodesIn(module.ast)].map(lastNameOf));
  if (names.has("freeze")) return "the nil slice lies inside an object that another file may have frozen";
  const isKept = store.born < rootOf(sink).start || !sink.frame.fn || store.nil!.site.frame.constructs === true;
  return isKept && names.has("isNil")
    ? "the nil slice lies inside an object, and the program tells nil from empty"
    : undefined;
}

/** The expression at a path through object literals. */
function expressionAt(wrapped: Node | undefined, [name, ...rest]: readonly string[]): Node | undefined {
  if (!wrapped || name === undefined) return wrapped;
  const node = unwrap(wrapped);
  if (node.type !== "ObjectExpression") return undefined;
  const property = node.properties.findLast((it) => it.type !== "Property" || staticKey(it.key, it.computed) === name);
  return property?.type === "Property" && property.kind === "init" ? expressionAt(property.value, rest) : undefined;
}
