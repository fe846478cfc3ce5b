import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { RuleName } from "../../analysis/findings.js";
import type { Problem, Span } from "../../driver/index.js";
import { recommendedRules, rules, strictRules } from "../../rules/index.js";
import type { CheckRun } from "../check.js";
import { manifest } from "../manifest.js";
import { describeSkipped, relativePath } from "../terminal.js";
import { levelOf } from "./level.js";

/** The most that GitHub takes. */
const MAX_DESCRIPTION = 1024;

/** SARIF 2.1.0, with paths relative to the current folder. */
export function sarif({ checked, failures }: CheckRun, strict: boolean): string {
  const reported = checked.flatMap(({ problems }) => problems.map(({ rule }) => rule));
  const ruleNames = [...new Set<RuleName>([...(strict ? strictRules : recommendedRules), ...reported])];
  // In SARIF a notification of level `error` means that the whole run failed.
  const notifications: Sarif.Notification[] = [
    ...failures.map(({ file, cause, position }) => ({
      level: "warning" as const,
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
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        columnKind: "utf16CodeUnits",
        results: checked.flatMap(({ file, problems }) => problems.map((problem) => resultOf(file, problem, ruleNames))),
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function describeRule(name: RuleName): Sarif.ReportingDescriptor {
  const { description = name, url } = rules[name].meta.docs ?? {};
  const page = pageOf(name) ?? description;
  const [opening = description] = page.split("\n\n").filter((paragraph) => !/^(?:#|```)/.test(paragraph));
  return {
    id: `slicecheck/${name}`,
    name: name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: description },
    fullDescription: {
      text: `${description.replace(/\.?$/, ".")} ${opening.replaceAll("\n", " ")}`.slice(0, MAX_DESCRIPTION),
    },
    help: { text: page, markdown: page },
    // A link to a page on this disk is of no use to whoever reads the log.
    helpUri: url?.startsWith("https:") ? url : undefined,
  };
}

/** The rule's page in the package, without its generated header and its links to other pages. */
function pageOf(name: RuleName): string | undefined {
  const url = new URL(`../../../docs/rules/${name}.md`, import.meta.url);
  if (!existsSync(url)) return undefined;
  return readFileSync(url, "utf8")
    .replaceAll("\r\n", "\n")
    .replace(/^[^]*<!-- end auto-generated rule header -->|<!--.*-->\n+/g, "")
    .replace(/\[([^[\]]*)\]\([\w./-]+\.md(?:#[\w-]+)?\)/g, "$1")
    .trim();
}

function resultOf(file: string, problem: Problem, ruleNames: RuleName[]): Sarif.Result {
  const { rule, message, span, related } = problem;
  // A viewer shows a related place only if the message links to it.
  const links = related.map((other, index) => {
    const where = other.file && other.file !== file ? `${relativePath(other.file)}:` : "line ";
    return ` [${`${where}${other.span.line}: ${other.label}`.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&")}](${index + 1}).`;
  });
  return {
    ruleId: `slicecheck/${rule}`,
    ruleIndex: ruleNames.indexOf(rule),
    level: levelOf(problem),
    message: { text: `${plain(message.message).text}${links.map((link) => ` See${link}`).join("")}` },
    locations: [locationOf(file, span)],
    relatedLocations: related.map((other, index) => ({
      id: index + 1,
      ...locationOf(other.file ?? file, other.span),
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
