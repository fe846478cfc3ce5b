import type { Certainty } from "./findings.js";

export const RUNTIME_SPECIFIER = "eslint-plugin-slicecheck/runtime";

const OWN_SPECIFIERS = [RUNTIME_SPECIFIER, "slicecheck-runtime"];

/** JSON over streams is part of the runtime, but has none of its other exports, so no edit imports from it. */
export const STREAM_SPECIFIERS: readonly string[] = OWN_SPECIFIERS.map((it) => `${it}/stream`);

export interface Settings {
  /** Every specifier that gives the runtime: its two own names, then the user's. */
  readonly runtimeModules: readonly string[];
  readonly jsonSinks: readonly string[];
  /** The least certainty that is reported. */
  readonly report: Certainty;
}

/** Reads `settings.slicecheck` from an ESLint config. */
export function settingsFrom(shared: Readonly<Record<string, unknown>>): Settings {
  const own = shared["slicecheck"] ?? {};
  if (typeof own !== "object" || Array.isArray(own)) {
    throw new TypeError(`settings.slicecheck must be an object, not ${JSON.stringify(own)}`);
  }
  const list = (name: keyof Settings): readonly string[] => {
    const value = (own as Record<string, unknown>)[name] ?? [];
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
    throw new TypeError(`settings.slicecheck.${name} must be an array of strings, not ${JSON.stringify(value)}`);
  };
  const report = (own as Record<string, unknown>)["report"] ?? "possible";
  if (report !== "possible" && report !== "certain") {
    throw new TypeError(`settings.slicecheck.report must be "possible" or "certain", not ${JSON.stringify(report)}`);
  }
  return {
    report,
    runtimeModules: [...OWN_SPECIFIERS, ...list("runtimeModules")],
    jsonSinks: list("jsonSinks"),
  };
}
