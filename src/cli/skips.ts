import { counted } from "./terminal.js";

const LABELS = {
  minified: "minified",
  generated: "generated",
  binary: "binary",
  xml: "XML",
  git: "ignored by git",
  config: "ignored by the ESLint config",
  pattern: "ignored by --ignore-pattern",
} as const;

/** Why a path was passed over on purpose. */
export type SkipReason = keyof typeof LABELS;

export interface Skip {
  readonly file: string;
  readonly skip: SkipReason;
}

/** A sentence, or nothing if nothing was skipped. A folder that was not entered counts once. */
export function describeSkips(skips: readonly Skip[]): string | undefined {
  if (skips.length === 0) return undefined;
  const counts = Object.entries(LABELS).flatMap(([reason, label]) => {
    const { length } = skips.filter(({ skip }) => skip === reason);
    return length > 0 ? [`${length} ${label}`] : [];
  });
  return `Skipped ${counted(skips.length, "path")}: ${counts.join(", ")}.`;
}
