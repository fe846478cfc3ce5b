import { functionBodies, insertion, type Edit } from "./source.js";

const EXTRA_FUNCTIONS = 80;
const EXTRA_STATEMENTS = 12;

const times = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

const unrelatedFunction = (name: string, index: number): string => `
function ${name}(amount = ${index}, unit = "day") {
  const parts = [String(Math.round(amount * ${index + 2}))];
  if (amount !== 1) parts.push(unit + "s");
  else parts.push(unit);
  return parts.join(" ");
}
globalThis.${name} = ${name};`;

/** Some six hundred lines more, half before the program and half after it. */
export function longerFile({ ast, text }): Edit[] {
  const half = (stem: string) => `\n${times(EXTRA_FUNCTIONS / 2, (index) => unrelatedFunction(stem + index, index))}\n`;
  const header = ast.body.findLast(({ type, directive }) => directive || type === "ImportDeclaration");
  return [insertion(header?.range[1] ?? 0, half("labelBefore")), insertion(text.length, half("labelAfter"))];
}

const startOf = (body): number => body.body.findLast(({ directive }) => directive)?.range[1] ?? body.range[0] + 1;

export function longerFunctions(source): Edit[] {
  const steps = times(EXTRA_STATEMENTS, (index) => `stepsTaken = Math.imul(stepsTaken, 31) + ${index};`);
  return functionBodies(source).map((body) => insertion(startOf(body), `\nlet stepsTaken = 0;\n${steps}\n`));
}

const wrapBodies = (source, ending: string): Edit[] =>
  functionBodies(source).flatMap((body) => [
    insertion(startOf(body), " try {"),
    insertion(body.range[1] - 1, `} ${ending} `),
  ]);

export const inTryCatch = (source): Edit[] => wrapBodies(source, "catch (caught) { throw caught; }");

export const inTryFinally = (source): Edit[] => wrapBodies(source, "finally { Date.now(); }");
