import type { FileSystem } from "./file-system.js";
import type { Module } from "./module.js";

const MAX_FILES = 20_000;

export interface SourceFile {
  readonly stamp: string;
  readonly specifiers: readonly string[];
  /** Its parsed form, for as long as memory allows. */
  module?: WeakRef<Module>;
  unparsable?: boolean;
}

const files = new Map<string, SourceFile>();

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/)){0,500}\*/|//.*\n)*`;
const SPECIFIER = new RegExp(String.raw`\b(?:from|import|require)(?=${GAP}(?:\(${GAP})?["'\`]([^"'\`\n]+))`, "g");

/** The modules that a text names. It may name too many, from comments and strings, which costs only time. */
export const specifiersIn = (text: string): string[] => Array.from(text.matchAll(SPECIFIER), (match) => match[1]!);

/** A file as it is on disk now. An editor keeps this process alive, so each use checks that it has not changed. */
export function sourceFile(system: FileSystem, path: string): SourceFile | undefined {
  const stamp = system.stampOf(path);
  if (stamp === undefined) return undefined;
  let file = files.get(path);
  if (file?.stamp !== stamp) {
    if (files.size >= MAX_FILES) files.clear();
    // A part of a string keeps all of it alive, so the specifiers are copied out of the text.
    files.set(path, (file = { stamp, specifiers: structuredClone(specifiersIn(system.read(path) ?? "")) }));
  }
  return file;
}
