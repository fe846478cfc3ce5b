// Scores the rules on published releases: the bugs that were fixed later, and the false alarms on current code.
import { parseArgs } from "node:util";
import { scoreFalseAlarms } from "./corpus/false-alarms.js";
import { scoreRealBugs } from "./corpus/real-bugs.js";
import { checkRepairs } from "./corpus/repairs/index.js";

const usage = `Usage: npm run corpus -- [options] [filter]...

Scores the tuning share of the real bugs. A filter is a part of a package's name, or a bug's kind or rule.

  --current     Lint current releases, and compare the reports with scripts/corpus/verdicts.tsv.
  --strict      With --current, count the strict rules too.
  --repairs     Install packages that \`fix\` edits, and run their code before and after the edits.
  --set-aside   Score the share that is set aside. Once it is tuned on, it is tuning data.
  --fetch       Only fill the cache.
  --jobs <n>    Lint in this many processes (default 2).`;

async function main(): Promise<boolean> {
  const flag = { type: "boolean", default: false } as const;
  const { values, positionals: filters } = parseArgs({
    allowPositionals: true,
    options: {
      current: flag,
      strict: flag,
      repairs: flag,
      "set-aside": flag,
      fetch: flag,
      help: flag,
      jobs: { type: "string", default: "2" },
    },
  });
  if (values.help) {
    console.log(usage);
    return true;
  }
  if (!/^[1-9]\d*$/.test(values.jobs)) throw new Error(`--jobs takes a positive whole number, not "${values.jobs}".`);
  if (values.repairs) return checkRepairs(filters);
  return (values.current ? scoreFalseAlarms : scoreRealBugs)({
    share: values["set-aside"] ? "set-aside" : "tuning",
    filters,
    jobs: Number(values.jobs),
    fetchOnly: values.fetch,
    strict: values.strict,
  });
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error(`${(error as Error).message}\nSee npm run corpus -- --help.`);
  process.exitCode = 2;
}
