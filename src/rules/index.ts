import type { RuleName } from "../analysis/findings.js";
import type { Rule } from "./create-rule.js";
import noAliasMutation from "./no-alias-mutation.js";
import noAppendAliasing from "./no-append-aliasing.js";
import noArgumentMutation from "./no-argument-mutation.js";
import noBufferSliceMutation from "./no-buffer-slice-mutation.js";
import noDiscardedAppend from "./no-discarded-append.js";
import noEscapingSlice from "./no-escaping-slice.js";
import noLostAppend from "./no-lost-append.js";
import noMakeThenAppend from "./no-make-then-append.js";
import noNilJson from "./no-nil-json.js";
import noOutOfRange from "./no-out-of-range.js";
import noRetainedBacking from "./no-retained-backing.js";
import noReusedBufferView from "./no-reused-buffer-view.js";
import noShortCopy from "./no-short-copy.js";
import noStaleSlice from "./no-stale-slice.js";
import noStaleView from "./no-stale-view.js";
import noUnalignedView from "./no-unaligned-view.js";
import noViewBufferLeak from "./no-view-buffer-leak.js";
import noWrongViewBounds from "./no-wrong-view-bounds.js";
import preferLenCheck from "./prefer-len-check.js";
import preferPrealloc from "./prefer-prealloc.js";

export const rules: Readonly<Record<RuleName, Rule>> = {
  "no-discarded-append": noDiscardedAppend,
  "no-lost-append": noLostAppend,
  "no-append-aliasing": noAppendAliasing,
  "no-alias-mutation": noAliasMutation,
  "no-stale-slice": noStaleSlice,
  "no-nil-json": noNilJson,
  "no-make-then-append": noMakeThenAppend,
  "no-short-copy": noShortCopy,
  "no-out-of-range": noOutOfRange,
  "no-buffer-slice-mutation": noBufferSliceMutation,
  "no-view-buffer-leak": noViewBufferLeak,
  "no-reused-buffer-view": noReusedBufferView,
  "no-stale-view": noStaleView,
  "no-unaligned-view": noUnalignedView,
  "no-wrong-view-bounds": noWrongViewBounds,
  "no-argument-mutation": noArgumentMutation,
  "no-escaping-slice": noEscapingSlice,
  "no-retained-backing": noRetainedBacking,
  "prefer-len-check": preferLenCheck,
  "prefer-prealloc": preferPrealloc,
};

/** The rules of `configs.strict`: all of them. */
export const strictRules = Object.keys(rules) as readonly RuleName[];

export const recommendedRules = strictRules.filter((name) => rules[name].meta.docs?.recommended);
