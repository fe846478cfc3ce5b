import { basename } from "node:path";
import type { Change } from "../../findings.js";
import type { Node } from "../../ir/ops.js";
import { dottedName, enclosing, isFunction, outermost, unwrap } from "../../ir/syntax.js";
import { doubt, type Facts, lineOf, type Objection } from "./facts.js";
import { askedOf, runtimeCallee } from "./runtime-calls.js";
import { bodyAround, lastNameOf, nameTaking, nodesIn } from "../tree.js";

/** A nil slice may start empty where nothing tells the two apart. */
export function againstEmptying(
  facts: Facts,
  { value, field }: Extract<Change, { does: "empty" | "initialize" }>,
): Objection | undefined {
  if (facts.state?.log.testedNils.has(value)) return doubt("the program tells this nil from an empty slice");
  // A test in a function that only unseen code calls has met no nil of this file, but may.
  const name = field ?? nameTaking(value);
  const test = askedOf(facts, "isNil").find((it) => unwrap(it).type === "MemberExpression" && lastNameOf(it) === name);
  if (name !== undefined && test) return doubt(`\`isNil\` on ${lineOf(test)} tells nil from empty`);
  const importer = importerTesting(facts, [name, nameOfFunctionAround(value)]);
  return importer ? doubt(`${basename(importer)} may tell nil from empty`) : againstSendingEmpty(facts, value);
}

function nameOfFunctionAround(node: Node): string | undefined {
  const fn = bodyAround(node);
  if (fn.type === "FunctionDeclaration") return fn.id?.name;
  return fn.parent?.type === "MethodDefinition" ? lastNameOf(fn.parent.key) : nameTaking(fn);
}

/** A file that imports this one, uses `isNil`, and names what holds or makes the slice. */
function importerTesting({ main, project }: Facts, names: readonly (string | undefined)[]): string | undefined {
  if (main.exports.size === 0) return undefined;
  return project.importersOf(main.path).find((path) => {
    const importer = project.runtimeFrom(path) ? project.load(path) : undefined;
    const used = new Set(importer && nodesIn(importer.ast).map(lastNameOf));
    return used.has("isNil") && names.some((it) => it !== undefined && used.has(it));
  });
}

/** Code that chooses between `nil()` and `empty()` means the difference, in JSON too. */
export function againstSendingEmpty(facts: Facts, nil: Node): Objection | undefined {
  const rival = alternativesTo(nil).find((it) => runtimeCallee(facts, unwrap(it)) === "empty");
  return (
    rival && doubt(`${lineOf(rival)} gives \`empty()\` in its place, so \`null\` and \`[]\` may mean different things`)
  );
}

/** The other branches of the conditional that a value is a branch of, and the other results of its function. */
function alternativesTo(value: Node): Node[] {
  const node = outermost(value);
  const { parent } = node;
  if (parent?.type === "ConditionalExpression" && parent.test !== node)
    return [parent.consequent, parent.alternate, ...alternativesTo(parent)];
  if (parent?.type !== "ReturnStatement") return [];
  const fn = bodyAround(parent);
  return nodesIn(fn).flatMap((it) =>
    it.type === "ReturnStatement" && it.argument && enclosing(it, isFunction) === fn ? [it.argument] : [],
  );
}

/** `initialize` changes every nil slice in the object itself, for all who hold it. */
export function againstInitializing(facts: Facts, value: Node): Objection | undefined {
  if (askedOf(facts, "isNil").length > 0 || facts.state?.log.testedNils.size)
    return doubt("the nil slice lies inside an object, and the program tells nil from empty");
  const freeze = nodesIn(facts.main.ast).find(
    (it) => it.type === "CallExpression" && dottedName(it) === "Object.freeze",
  );
  return freeze && doubt(`\`${facts.source.getText(value)}\` may hold what ${lineOf(freeze)} freezes`);
}
