import type { TSESLint } from "@typescript-eslint/utils";
import { renderEdits } from "../analysis/edits/index.js";
import type { RuleName } from "../analysis/findings.js";
import { analysisOf, requestStrict } from "../analysis/index.js";
import { withStandardTree } from "../analysis/modules/foreign/index.js";
import { settingsFrom } from "../analysis/settings.js";
import { failureFrom, warn } from "./warnings.js";

export interface RuleDocs {
  readonly description: string;
  /** False for the rules of `configs.strict` alone. */
  readonly recommended: boolean;
}

export type Rule = TSESLint.RuleModule<string, [], RuleDocs>;

type Context = Parameters<typeof analysisOf>[0];

interface Definition {
  readonly name: RuleName;
  readonly meta: Rule["meta"] & { readonly docs: RuleDocs };
}

/** The pages are shipped in the package, so each link shows the page of the version that is installed. */
const docsUrl = (name: RuleName): string => new URL(`../../docs/rules/${name}.md`, import.meta.url).href;

/** A rule is its words. The analysis decides what is true, and which edit ends it. */
export function createRule({ name, meta }: Definition): Rule {
  return {
    defaultOptions: [],
    meta: {
      ...meta,
      docs: { ...meta.docs, url: docsUrl(name) },
      messages: { ...meta.messages, suggestion: "{{description}}" },
    },
    create(context) {
      if (!meta.docs.recommended) requestStrict(context);
      return { Program: () => withStandardTree(context.sourceCode, () => reportFindings(context, name)) };
    },
  };
}

function reportFindings(context: Context, name: RuleName): void {
  const { findings, runtimeSpecifier } = analysisOf(context);
  for (const { rule, node, messageId, data, repair } of findings) {
    if (rule !== name) continue;
    if ("reason" in repair) {
      context.report({ node, messageId, data });
      continue;
    }
    const { runtimeModules } = settingsFrom(context.settings);
    const fix: TSESLint.ReportFixFunction = () => {
      try {
        return renderEdits(context.sourceCode, repair.edits, { runtimeModules, runtimeSpecifier });
      } catch (error) {
        // The report stands without its edit.
        warn(context, node.loc, `no repair is offered: ${failureFrom(error)}`);
        return null;
      }
    };
    const suggest = [{ messageId: "suggestion", data: { description: repair.description }, fix }];
    context.report(repair.certain ? { node, messageId, data, fix } : { node, messageId, data, suggest });
  }
}
