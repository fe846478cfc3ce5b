export type Range = readonly [start: number, end: number];

/** Names of the template's own, such as a loop's, which hide those of the scripts from `start` to `end`. */
export interface Locals {
  readonly pattern: Range;
  readonly start: number;
  end: number;
}

const ARROW_PARAMETERS = /(?:\([^()]*\)|(?<![\p{ID_Continue}$])[\p{ID_Continue}$]+)(?=\s*=>)/gu;

/** Gathers the code that lies in a template's markup, and the names that it declares. */
export class TemplateCode {
  /** Without their strings: names and the punctuation between them. */
  readonly expressions: Range[] = [];
  readonly locals: Locals[] = [];
  /** What each element or block that is open has declared. */
  private readonly open: Locals[][] = [];

  constructor(private readonly text: string) {}

  /** Takes the code up to the first unmatched `}` or the limit, and returns where it ends. */
  read(start: number, limit: number): number {
    const { ranges, end } = codeFrom(this.text, start, limit);
    this.expressions.push(...ranges);
    let code = "";
    for (const range of ranges) code = code.padEnd(range[0] - start) + this.text.slice(...range);
    for (const { 0: parameters, index } of code.matchAll(ARROW_PARAMETERS)) {
      const body = index + parameters.length;
      this.declare([start + index, start + body], start + body, start + expressionEnd(code, body));
    }
    return end;
  }

  /** Without an `end`, the names last until the present element or block is left. */
  declare(pattern: Range, start: number, end?: number): void {
    const locals = { pattern, start, end: end ?? this.text.length };
    this.locals.push(locals);
    if (end === undefined) this.open.at(-1)?.push(locals);
  }

  enter(): void {
    this.open.push([]);
  }

  leave(end: number): void {
    for (const locals of this.open.pop() ?? []) locals.end = end;
  }
}

/** The first comma or closing bracket that belongs to what lies around the expression. */
function expressionEnd(code: string, start: number): number {
  for (let position = start, depth = 0; position < code.length; position++) {
    const character = code[position]!;
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character) ? depth-- === 0 : character === "," && depth === 0) return position;
  }
  return code.length;
}

const CODE_MARK = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[^]*?\*\/|(?<=\s)\/\/.*|[`{}]/g;
const TEMPLATE_MARK = /\\.|`|\$\{/g;

/** The code from a position up to the first unmatched `}` or the limit, without its strings and comments. */
function codeFrom(text: string, start: number, limit: number): { ranges: Range[]; end: number } {
  const ranges: Range[] = [];
  const open: string[] = [];
  const part = text.slice(0, limit);
  let from = start;
  for (let position = start; ;) {
    const inString = open.at(-1) === "`";
    const marks = inString ? TEMPLATE_MARK : CODE_MARK;
    marks.lastIndex = position;
    const match = marks.exec(part);
    const mark = match?.[0];
    const isLast = !match || (mark === "}" && open.length === 0);
    const isBrace = mark === "{" || (mark === "}" && open.at(-1) === "{");
    if (!inString && !isBrace) ranges.push([from, match?.index ?? limit]);
    position = match ? marks.lastIndex : limit;
    if (isLast) return { ranges, end: position };
    if (!isBrace) from = position;
    if (mark === "}" || (mark === "`" && inString)) open.pop();
    else if (mark === "{" || mark === "${" || mark === "`") open.push(mark);
  }
}
