import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { RuleName } from "../../analysis/findings.js";
import type { Problem, Span } from "../../driver/index.js";
import { recommendedRules, rules, strictRules } from "../../rules/index.js";
import type { Failure } from "../failure.js";
import { manifest } from "../manifest.js";
import type { Checked } from "../tasks.js";
import { describeSkipped, relativePath } from "../terminal.js";

/** SARIF 2.1.0, with paths relative to the current folder. */
export function sarif(checked: readonly Checked[], failures: readonly Failure[], strict: boolean): string {
  const reported = checked.flatMap(({ problems }) => problems.map(({ rule }) => rule));
  const ruleNames = [...new Set<RuleName>([...(strict ? strictRules : recommendedRules), ...reported])];
  const notifications: Sarif.Notification[] = [
    ...failures.map(({ file, cause, position }) => ({
      level: "error" as const,
      message: plain(cause),
      locations: [locationOf(file, position)],
    })),
    ...checked.flatMap(({ file, skipped }) =>
      skipped.map((entry) => ({
        level: "warning" as const,
        message: plain(describeSkipped(entry)),
        locations: [locationOf(file, entry.span)],
      })),
    ),
  ];
  const log: Sarif.Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "slicecheck", version: manifest.version, rules: ruleNames.map(describeRule) } },
        invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
        columnKind: "utf16CodeUnits",
        results: checked.flatMap(({ file, problems }) => problems.map((problem) => resultOf(file, problem, ruleNames))),
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function describeRule(name: RuleName): Sarif.ReportingDescriptor {
  const { description = name, url } = rules[name].meta.docs ?? {};
  return {
    id: `slicecheck/${name}`,
    shortDescription: { text: description },
    // A link to a page on this disk is of no use to whoever reads the log.
    helpUri: url?.startsWith("https:") ? url : undefined,
  };
}

function resultOf(file: string, { rule, message, span, related }: Problem, ruleNames: RuleName[]): Sarif.Result {
  return {
    ruleId: `slicecheck/${rule}`,
    ruleIndex: ruleNames.indexOf(rule),
    level: message.severity === 2 ? "error" : "warning",
    message: plain(message.message),
    locations: [locationOf(file, span)],
    relatedLocations: related.map((other, index) => ({
      id: index + 1,
      ...locationOf(file, other.span),
      message: plain(other.label),
    })),
  };
}

/** In a SARIF message `[text](target)` is a link and `{0}` a placeholder, which quoted code must not turn into. */
function plain(text: string): Sarif.Message {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](").replace(/[{}]/g, "$&$&") };
}

function locationOf(file: string, span?: Partial<Span>): Sarif.Location {
  const relative = relativePath(file);
  // On Windows, a file on another drive has no relative path.
  const artifactLocation = /^\w:\//.test(relative)
    ? { uri: pathToFileURL(file).href }
    : { uri: relative.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
  const region = span && {
    startLine: span.line,
    startColumn: span.column,
    endLine: span.endLine,
    endColumn: span.endColumn,
  };
  return { physicalLocation: { artifactLocation, region } };
}
