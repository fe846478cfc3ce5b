import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { caseFolders, loadCases, REPAIRS, sourcesIn, withoutDriver } from "../../scripts/accuracy/cases.js";
import { labelledRules } from "../../scripts/accuracy/labels.js";
import { onDisk } from "../../scripts/accuracy/on-disk.js";
import { recommendedRules, strictRules } from "../../src/rules/index.js";
import { analyse } from "./support.js";

const FIXTURES = fileURLToPath(new URL("fixtures/", import.meta.url));
const ONLY_STRICT: string[] = strictRules.filter((rule) => !recommendedRules.includes(rule));

/** The programs of test/cases. An application comes twice: without its driver, and with it. */
export const casePrograms = () =>
  caseFolders().flatMap((folder) =>
    loadCases(folder).flatMap(({ name, ...twins }) =>
      Object.entries(twins).flatMap(([stem, program]) => {
        if (!program) return [];
        const common = { ...program, rules: labelledRules(twins.bad), mayBeReported: folder === REPAIRS };
        const title = `${folder}/${name}/${stem}`;
        if (!program.isApplication) return { ...common, title };
        return [
          { ...common, title: `${title} without its driver`, files: withoutDriver(program.files) },
          { ...common, title: `${title} with its driver` },
        ];
      }),
    ),
  );

/** Each file of fixtures/<rule> is a program, and so is each folder in there. */
export function fixturePrograms() {
  const programs = new Map();
  for (const [path, text] of Object.entries(sourcesIn(FIXTURES))) {
    const [rule, name, ...inner] = path.split("/");
    const title = `fixtures/${rule}/${name}`;
    if (!programs.has(title)) programs.set(title, { title, files: {}, rules: [rule], isApplication: false });
    programs.get(title).files[inner.join("/") || name] = text;
  }
  return [...programs.values()];
}

/** What is found in the files of a program. A strict rule counts only if it is among the program's `rules`. */
export function analyseProgram({ files, rules }, linted = Object.keys(files)) {
  const muted = ONLY_STRICT.filter((rule) => !rules.includes(rule));
  const strict = muted.length < ONLY_STRICT.length;
  const analyses = onDisk(files, (folder) =>
    linted.map((file) => ({ file, ...analyse(files[file], join(folder, file), {}, { strict }) })),
  );
  return {
    reports: analyses.flatMap(({ file, findings }) =>
      findings
        .filter(({ rule }) => !muted.includes(rule))
        .map(({ node, rule, certainty }) => ({
          file,
          line: node.loc.start.line,
          offset: node.range[0],
          rule,
          certainty,
        })),
    ),
    skipped: analyses.flatMap(({ file, skipped }) => skipped.map(({ name, reason }) => `${file} ${name}: ${reason}`)),
  };
}
