export {
  type CheckResult,
  checkText,
  type Problem,
  type RelatedPlace,
  type SkippedFunction,
  type Span,
} from "./check-text.js";
export type { LintOptions as CheckOptions, UserSettings } from "./lint.js";
export { SourceError } from "./source-error.js";
