import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import type { CodemodName } from "../../analysis/findings.js";
import { type FixResult, fixText } from "../../codemods/index.js";
import { decode, encode } from "../../driver/encoding.js";
import { type CheckResult, checkText } from "../../driver/index.js";
import { assertSize, MAX_MEGABYTES } from "../../driver/limits.js";
import { type Failure, failureOf } from "../failure.js";
import { type ConfigAnswers, readConfig } from "../files/eslint-config.js";
import { whyNotSource } from "../files/not-source.js";
import type { Target } from "../plan.js";
import type { Skip } from "../skips.js";

/** Enough to tell what a file is that is too large to check. */
const SAMPLE_BYTES = 1 << 18;

const LEGACY_HINT = "(It is not UTF-8, and was read as Latin-1: save it as UTF-8.)";

export interface Checked extends CheckResult {
  readonly file: string;
  /** Kept only if there is a problem to show in it. */
  readonly source: string;
}

export interface Fixed extends Omit<FixResult, "text"> {
  readonly file: string;
  readonly change?: { readonly before: Uint8Array; readonly after: Uint8Array };
}

export type Task =
  | { readonly kind: "config"; readonly file: string; readonly files: readonly string[] }
  | ({ readonly kind: "check"; readonly strict: boolean; readonly withFixes: boolean } & Target)
  | ({ readonly kind: "fix"; readonly codemods: readonly CodemodName[] } & Target);

interface Results {
  config: ConfigAnswers;
  check: Checked | Skip;
  fix: Fixed | Skip;
}

export type Outcome<T extends Task> = Results[T["kind"]] | Failure;

/** The bytes that files will have once `fix` writes them. */
export type Drafts = ReadonlyMap<string, Uint8Array>;

/** It writes nothing, and it does not throw. */
export async function runTask(task: Task, drafts: Drafts): Promise<Outcome<Task>> {
  if (task.kind === "config") return readConfig(task.file, task.files);
  const { file, config } = task;
  let isLegacy = false;
  try {
    const draft = drafts.get(file);
    const size = draft?.length ?? statSync(file).size;
    const before = draft ? Buffer.from(draft) : size > MAX_MEGABYTES * 1e6 ? sampleOf(file) : readFileSync(file);
    const skip = task.isNamed || draft ? undefined : whyNotSource(file, before);
    if (skip) return { file, skip };
    assertSize(size);
    const { text: source, encoding } = decode(before);
    isLegacy = encoding === "single-byte";
    if (task.kind === "check") {
      const result = checkText(source, file, { ...config, strict: task.strict, withFixes: task.withFixes });
      return { file, ...result, source: result.problems.length > 0 ? source : "" };
    }
    const { text, ...result } = fixText(source, file, { ...config, codemods: task.codemods });
    return { file, ...result, change: text === source ? undefined : { before, after: encode({ text, encoding }) } };
  } catch (error) {
    const failure = failureOf(file, error);
    // In Shift JIS or GBK, half of a character can look like a backslash or a bracket.
    return isLegacy && failure.position ? { ...failure, cause: `${failure.cause} ${LEGACY_HINT}` } : failure;
  }
}

function sampleOf(file: string): Buffer {
  const sample = Buffer.alloc(SAMPLE_BYTES);
  const descriptor = openSync(file, "r");
  try {
    return sample.subarray(0, readSync(descriptor, sample));
  } finally {
    closeSync(descriptor);
  }
}
