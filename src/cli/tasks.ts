import { readFileSync, statSync } from "node:fs";
import { decode, encode } from "../driver/encoding.js";
import { type FixOptions, type FixResult, fixText } from "../codemods/index.js";
import { type CheckOptions, type CheckResult, checkText } from "../driver/index.js";
import { assertSize } from "../driver/limits.js";
import { type Failure, failureOf } from "./failure.js";

export interface Checked extends CheckResult {
  readonly file: string;
  /** Kept only if there is a problem to show in it. */
  readonly source: string;
}

export interface Fixed extends Omit<FixResult, "text"> {
  readonly file: string;
  readonly change?: { readonly before: Uint8Array; readonly after: Uint8Array };
}

export type Job = { kind: "check"; options: CheckOptions } | { kind: "fix"; options: FixOptions };
export type Outcome<J extends Job> = (J["kind"] extends "check" ? Checked : Fixed) | Failure;

/** Does a job on one file. It writes nothing, and it does not throw. */
export function runTask(job: Job, file: string): Checked | Fixed | Failure {
  try {
    assertSize(statSync(file).size);
    const before = readFileSync(file);
    const { text: source, encoding } = decode(before);
    if (job.kind === "check") {
      const result = checkText(source, file, job.options);
      return { file, ...result, source: result.problems.length > 0 ? source : "" };
    }
    const { text, ...result } = fixText(source, file, job.options);
    return { file, ...result, change: text === source ? undefined : { before, after: encode({ text, encoding }) } };
  } catch (error) {
    return failureOf(file, error);
  }
}
