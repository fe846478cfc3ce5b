import path from "node:path";
import picocolors from "picocolors";
import type { SkippedFunction } from "../driver/index.js";
import type { Position } from "../driver/source-error.js";
import type { Failure } from "./failure.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

function isCapableTerminal(stream: NodeJS.WriteStream): boolean {
  // Despite its type, `isTTY` is undefined on a pipe.
  return stream.isTTY === true && process.env["TERM"] !== "dumb";
}

/** Unlike picocolors' own guess, this keeps colour out of a redirected stream under CI and on Windows. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const wanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : isCapableTerminal(stream);
  return picocolors.createColors(wanted && !NO_COLOR);
}

/** Shows a count on standard error while some work runs, if that is a terminal. */
export async function withProgress<T>(
  verb: string,
  total: number,
  work: (onProgress: (done: number) => void) => Promise<T>,
): Promise<T> {
  if (!isCapableTerminal(process.stderr)) return work(() => {});
  let shownAt = -Infinity;
  const show = (done: number) => {
    if (performance.now() - shownAt < PROGRESS_INTERVAL_MS) return;
    shownAt = performance.now();
    process.stderr.write(`${CLEAR_LINE}${verb} ${done}/${counted(total, "file")}`);
  };
  try {
    show(0);
    return await work(show);
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Relative to the current folder, with forward slashes. */
export function relativePath(file: string): string {
  return path.relative(".", file).replaceAll(path.sep, "/") || ".";
}

/** `file:line:column`, which terminals and editors turn into a link. */
export function place(file: string, position?: Position): string {
  const relative = relativePath(file);
  const name = printable(relative.startsWith("../../") ? file : relative);
  return position ? `${name}:${position.line}:${position.column}` : name;
}

/** Keeps a file's control characters from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, "\uFFFD");
}

export function describeSkipped({ name, reason }: SkippedFunction): string {
  return `${name} was not fully analysed: ${reason}`;
}

/** One line on standard error for each config that could not be followed, each path that failed and each function that was cut short. */
export function printTroubles(
  failures: readonly Failure[],
  results: readonly { file: string; skipped: readonly SkippedFunction[] }[],
  warnings: readonly Failure[],
): void {
  const { red, yellow } = colorsFor(process.stderr);
  const lines = [
    ...warnings.map(({ file, cause }) => `${yellow("warning")} ${place(file)}: ${printable(cause)}\n`),
    ...results.flatMap(({ file, skipped }) =>
      skipped.map((entry) => `${yellow("warning")} ${place(file, entry.span)}: ${printable(describeSkipped(entry))}\n`),
    ),
    ...failures.map(({ file, position, cause }) => `${red("error")} ${place(file, position)}: ${printable(cause)}\n`),
  ];
  process.stderr.write(lines.join(""));
}
