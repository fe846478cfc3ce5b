import type { TSESTree } from "@typescript-eslint/utils";
import { positionAt, type Range, svelteBlocks, vueBlocks } from "./blocks.js";
import { namesUsed } from "./template.js";

export type { Range } from "./blocks.js";

/** A Vue or Svelte file as a program that any parser can read. */
export interface Component {
  /** The scripts, each character where it was, and then a statement that reads each name that the template uses. */
  readonly code: string;
  /** The file's name with the scripts' extension added. */
  readonly filename: string;
  /** Only these parts of `code` are in the file. */
  readonly scripts: readonly Range[];
  /** Gives the statements that stand for the template the lines and columns of its uses. */
  relocate(program: TSESTree.Program): void;
}

/** Returns nothing for a file of another kind. */
export function componentOf(text: string, file: string): Component | undefined {
  const framework = /\.(vue|svelte)$/i.exec(file)?.[1]?.toLowerCase();
  if (!framework) return undefined;
  const { scripts, expressions } = framework === "vue" ? vueBlocks(text) : svelteBlocks(text);
  const ranges = scripts.map(({ range }) => range);
  const masked = keepOnly(text, ranges);
  const uses = namesUsed(text, expressions, masked);
  const languages = scripts.map(({ language }) => language);
  const extension = (["tsx", "ts"] as const).find((language) => languages.includes(language)) ?? "jsx";
  return {
    code: masked + uses.map(({ name }) => `\nconsole.log(${name})`).join(""),
    filename: `${file}.${extension}`,
    scripts: ranges,
    relocate({ body }) {
      for (const [index, { range }] of uses.entries()) {
        const statement = body.at(index - uses.length);
        if (statement?.type !== "ExpressionStatement" || statement.expression.type !== "CallExpression") continue;
        const { line, column } = positionAt(text, range[0]);
        const loc = { start: { line, column: column - 1 }, end: { line, column: column - 1 + range[1] - range[0] } };
        for (const node of [statement, statement.expression, ...statement.expression.arguments]) node.loc = loc;
      }
    },
  };
}

/** Blanks all else, and keeps every line break. */
function keepOnly(text: string, ranges: readonly Range[]): string {
  const blank = (start: number, end?: number) => text.slice(start, end).replace(/[^\r\n\u2028\u2029]/g, " ");
  let code = "";
  for (const [start, end] of ranges) {
    const script = text.slice(start, end);
    const gap = blank(code.length, start);
    // A second script must not carry on the last statement of the first.
    const runsOn =
      code !== "" && (/^\s*[([`+\-/]/.test(script.replace(/\/\/.*|\/\*[^]*?\*\//g, "")) || !/\n/.test(gap));
    code += (runsOn ? gap.replace(/ $/, ";") : gap) + script;
  }
  return code + blank(code.length);
}
