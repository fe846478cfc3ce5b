import { createHash } from "node:crypto";
import { Random } from "../../../scripts/accuracy/generator/random.js";
import { inTryCatch, inTryFinally, longerFile, longerFunctions } from "./bodies.js";
import { helpersInAnotherFile } from "./helpers.js";
import { fewerLineBreaks, misleadingComments, moreLineBreaks, noComments } from "./layout.js";
import { meaninglessNames, misleadingNames } from "./names.js";
import { applyEdits } from "./source.js";

/** Each gives the edits to one file that leave its meaning as it is. */
export const REWRITES = {
  "meaningless names": meaninglessNames,
  "misleading names": misleadingNames,
  "no comments": noComments,
  "misleading comments": misleadingComments,
  "more line breaks": moreLineBreaks,
  "fewer line breaks": fewerLineBreaks,
  "a longer file": longerFile,
  "longer functions": longerFunctions,
  "helpers in another file": helpersInAnotherFile,
  "bodies in try and catch": inTryCatch,
  "bodies in try and finally": inTryFinally,
};

/** A program's choices follow from its title, so adding a program changes nothing for the others. */
export const seedOf = (title: string): number => createHash("sha256").update(title).digest().readUInt32BE();

/** The files after a rewrite, and a way to tell which original line an offset in one of them came from. */
export function rewriteProgram(rewrite, { title, sources, reports }) {
  const random = new Random(seedOf(title));
  const files: Record<string, string> = {};
  const lineFinders = new Map<string, (offset: number) => number>();
  for (const source of sources) {
    const edits = rewrite(source, {
      random,
      findingOffsets: reports.filter(({ file }) => file === source.name).map(({ offset }) => offset),
      addFile: (name: string, text: string) => (files[name] = text),
    });
    const { text, originOf } = applyEdits(source.text, edits);
    files[source.name] = text;
    lineFinders.set(source.name, (offset) => source.text.slice(0, originOf(offset)).split("\n").length);
  }
  return { files, originalLine: ({ file, offset }): number => lineFinders.get(file)!(offset) };
}
