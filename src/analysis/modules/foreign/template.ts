import { build, type Loose } from "./patches.js";

/** A variable of a component's script, where its template names it. */
export interface TemplateUse {
  readonly name: string;
  readonly loc: object;
  readonly writes: boolean;
}

type Place = Pick<Loose, "range" | "loc">;

/** A call of code that cannot be seen. No program can declare its name. */
export const unseenCall = (place: Place, args: readonly Loose[] = []): Loose =>
  build(place, "CallExpression", {
    callee: build(place, "Identifier", { name: "<template>" }),
    arguments: args,
    optional: false,
  });

/**
 * What a template does, as statements that follow the script: unseen code reads each variable, and may assign one at any
 * later time. They lie at the `end` of the text, wherever the template is, and keep the template's lines for messages.
 */
export function statementsFor(uses: readonly TemplateUse[], end: number): Loose[] {
  const firstUses = new Map(uses.toReversed().map((use) => [`${use.name} ${use.writes}`, use]));
  return [...firstUses.values()].reverse().map(({ name, loc, writes }) => {
    const place: Place = { range: [end, end], loc };
    const variable = build(place, "Identifier", { name });
    const argument = writes ? setterOf(variable) : variable;
    return build(place, "ExpressionStatement", { expression: unseenCall(place, [argument]) });
  });
}

function setterOf(variable: Loose): Loose {
  const body = build(variable, "AssignmentExpression", { operator: "=", left: variable, right: unseenCall(variable) });
  return build(variable, "ArrowFunctionExpression", { params: [], body, expression: true, async: false });
}
