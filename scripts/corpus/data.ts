// Reads the corpus's tables. All labels and verdicts in them are model-labelled.
import { readFileSync } from "node:fs";
import { releaseOf, type CorpusPackage, type Release } from "./packages.js";

/** The rules have been tuned on one share. The other is scored once, and then joins it. */
export type Share = "tuning" | "set-aside";

export const KINDS = [
  "whole-buffer",
  "slice-as-copy",
  "reused-buffer",
  "dropped-result",
  "stale-view",
  "argument-mutation",
  "wrong-bounds",
  "unaligned",
  "shared-bytes",
] as const;
export type Kind = (typeof KINDS)[number];

/**
 * - `latent` is wrong for an input that nobody passes yet.
 * - `internal` is the same in a function that only its package calls, and never with such an input.
 * - `meant` is true of the code, but by design.
 */
export const VERDICTS = ["bug", "latent", "internal", "meant", "false"] as const;
export type Verdict = (typeof VERDICTS)[number];

export type LineRange = [first: number, last: number];

export interface Place {
  release: Release;
  /** Relative to the tarball's top folder. */
  file: string;
  lines: LineRange[];
}

export interface Bug {
  /** Where a report would be right: the faulty expression, and the use or write that does the harm. */
  buggy: Place;
  /** The code that took its place. */
  fixed: Place;
  kind: Kind;
  rules: string[];
  what: string;
}

/** A report on a current release, and what reading it showed. */
export interface Reading {
  package: string;
  file: string;
  line: number;
  rule: string;
  verdict: Verdict;
}

/** Parses tab-separated text with a header. A bad row's error names its place. */
export function parseTable<Column extends string, Row>(
  name: string,
  text: string,
  columns: readonly Column[],
  parseRow: (cells: Record<Column, string>) => Row,
): Row[] {
  const [header, ...rows] = text.trimEnd().split(/\r?\n/);
  if (header !== columns.join("\t")) throw new Error(`${name}:1: the columns must be ${columns.join(", ")}.`);
  return rows.map((row, index) => {
    try {
      const cells = row.split("\t");
      if (cells.length !== columns.length) throw new Error(`${cells.length} cells, not ${columns.length}.`);
      return parseRow(Object.fromEntries(columns.map((column, at) => [column, cells[at]])) as Record<Column, string>);
    } catch (cause) {
      throw new Error(`${name}:${index + 2}: ${(cause as Error).message}`, { cause });
    }
  });
}

/** Parses a list such as `7,12-14`. */
export function parseLines(text: string): LineRange[] {
  return text.split(",").map((part) => {
    const [, first, last = first] = /^([1-9]\d*)(?:-(\d+))?$/.exec(part) ?? [];
    if (!first || Number(last) < Number(first)) throw new Error(`"${part}" is not a line or a range of lines.`);
    return [Number(first), Number(last)];
  });
}

function oneOf<Word extends string>(words: readonly Word[], text: string): Word {
  const word = words.find((candidate) => candidate === text);
  if (!word) throw new Error(`"${text}" is none of ${words.join(", ")}.`);
  return word;
}

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

export function readBugs(share: Share): Bug[] {
  const name = share === "tuning" ? "bugs.tsv" : "set-aside.tsv";
  const columns = [
    "package",
    "file",
    "lines",
    "fixed_in",
    "fixed_file",
    "fixed_lines",
    "kind",
    "rules",
    "what",
  ] as const;
  return parseTable(name, read(name), columns, (cells) => {
    const release = releaseOf(cells.package);
    return {
      buggy: { release, file: cells.file, lines: parseLines(cells.lines) },
      fixed: {
        release: releaseOf(`${release.name}@${cells.fixed_in}`),
        file: cells.fixed_file === "=" ? cells.file : cells.fixed_file,
        lines: parseLines(cells.fixed_lines),
      },
      kind: oneOf(KINDS, cells.kind),
      rules: cells.rules.split(","),
      what: cells.what,
    };
  });
}

export function readCurrent(share: Share): CorpusPackage[] {
  const name = share === "tuning" ? "current.tsv" : "current-set-aside.tsv";
  return parseTable(name, read(name), ["package", "sources"], (cells) => ({
    ...releaseOf(cells.package),
    sources: cells.sources.split(" "),
  }));
}

export function readVerdicts(): Reading[] {
  const name = "verdicts.tsv";
  return parseTable(name, read(name), ["package", "file", "line", "rule", "verdict", "why"], (cells) => ({
    package: cells.package,
    file: cells.file,
    line: parseLines(cells.line)[0]![0],
    rule: cells.rule,
    verdict: oneOf(VERDICTS, cells.verdict),
  }));
}
