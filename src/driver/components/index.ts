import type { TSESTree } from "@typescript-eslint/utils";
import { positionAt, svelteBlocks, vueBlocks } from "./blocks.js";
import { applySvelteMeaning } from "./svelte.js";
import { namesUsed, type Use } from "./template.js";
import type { Range } from "./template-code.js";

export type { Range } from "./template-code.js";

/** A Vue or Svelte file as a program that any parser can read. */
export interface Component {
  /** The scripts, each character where it was, and then a statement for each use of a name in the template. */
  readonly code: string;
  /** The file's name with the scripts' extension added. */
  readonly filename: string;
  /** Only these parts of `code` are in the file. */
  readonly scripts: readonly Range[];
  /** False if `code` lacks something that only `complete` can add. */
  readonly isPlain: boolean;
  /** Gives the template's statements their lines and columns in the file, and Svelte's own syntax its meaning. */
  complete(program: TSESTree.Program): void;
}

/** Returns nothing for a file of another kind. */
export function componentOf(text: string, file: string): Component | undefined {
  const framework = /\.(vue|svelte)$/i.exec(file)?.[1]?.toLowerCase();
  if (!framework) return undefined;
  const { scripts, template } = framework === "vue" ? vueBlocks(text) : svelteBlocks(text);
  const ranges = scripts.map(({ range }) => range);
  const masked = keepOnly(text, ranges);
  const uses = namesUsed(text, template, masked);
  const languages = scripts.map(({ language }) => language);
  const extension = (["tsx", "ts"] as const).find((language) => languages.includes(language)) ?? "jsx";
  return {
    code: masked + uses.map(statementFor).join(""),
    filename: `${file}.${extension}`,
    scripts: ranges,
    isPlain: framework === "vue" || (scripts.length < 2 && !/\$state|\$derived|\bexport\b/.test(masked)),
    complete(program) {
      for (const [index, { range }] of uses.entries()) {
        const statement = program.body.at(index - uses.length);
        if (statement?.type !== "ExpressionStatement" || statement.expression.type !== "CallExpression") continue;
        const { line, column } = positionAt(text, range[0]);
        const loc = { start: { line, column: column - 1 }, end: { line, column: column - 1 + range[1] - range[0] } };
        for (const node of [statement, statement.expression, ...statement.expression.arguments]) node.loc = loc;
      }
      if (framework === "svelte") applySvelteMeaning(program, masked, scripts);
    },
  };
}

/** Unseen code reads the variable, or may assign it at any later time. */
function statementFor({ name, writes }: Use): string {
  return `\n$$template(${writes ? `() => ${name} = $$template()` : name})`;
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
