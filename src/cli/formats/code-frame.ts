import type { Span } from "../../driver/index.js";
import { type Colors, printable } from "../terminal.js";

/** A longer line, as in minified code, is cut down to the part around its mark. */
const MAX_WIDTH = 160;
const LEAD_IN = 40;

export interface Mark {
  readonly span: Span;
  readonly label: string;
  readonly primary: boolean;
}

/** The marked lines in source order, each underlined: `^^^` for the finding, `---` and a label for the other party. */
export function codeFrame(lines: readonly string[], marks: readonly Mark[], colors: Colors): string {
  const sorted = marks.toSorted((a, b) => a.span.line - b.span.line || a.span.column - b.span.column);
  const width = String(sorted.at(-1)?.span.line ?? "").length;
  const row = (gutter: string | number, text: string) =>
    `  ${colors.dim(`${String(gutter).padStart(width)} |`)} ${text}`.trimEnd();

  const rows: string[] = [];
  let previous: { line: number; text: string } | undefined;
  for (const { span, label, primary } of sorted) {
    const gap = previous ? span.line - previous.line - 1 : 0;
    if (gap === 1) rows.push(row(span.line - 1, excerpt(lines[span.line - 2] ?? "", 0, 0).text));
    if (gap > 1) rows.push(`  ${colors.dim(":".padStart(width + 2))}`);

    const line = lines[span.line - 1] ?? "";
    const end = span.endLine === span.line ? span.endColumn - 1 : line.trimEnd().length;
    const { text, indent, length } = excerpt(line, span.column - 1, end);
    if (previous?.line !== span.line || previous.text !== text) rows.push(row(span.line, text));
    const underline = `${(primary ? "^" : "-").repeat(length)} ${printable(label)}`.trimEnd();
    rows.push(row("", " ".repeat(indent) + (primary ? colors.red : colors.cyan)(underline)));
    previous = { line: span.line, text };
  }
  return rows.join("\n");
}

/** A line as it is shown, and the terminal cells that a range of it takes. */
function excerpt(line: string, start: number, end: number): { text: string; indent: number; length: number } {
  const from = line.length > MAX_WIDTH && end > MAX_WIDTH ? Math.max(0, start - LEAD_IN) : 0;
  const to = from + MAX_WIDTH;
  const show = (text: string) => printable(text).replaceAll("\t", "  ");
  const cut = from > 0 ? "…" : "";
  return {
    text: cut + show(line.slice(from, to)) + (to < line.length ? "…" : ""),
    indent: cellsOf(cut + show(line.slice(from, start))),
    length: Math.max(1, cellsOf(show(line.slice(start, Math.min(end, to))))),
  };
}

const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30FF\uFF01-\uFF60]/gu;

function cellsOf(text: string): number {
  return [...text.replace(DOUBLE_WIDTH, "  ").replace(/\p{Mn}/gu, "")].length;
}
