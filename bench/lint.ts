// What the linter costs. Measures the build: run `npm run build` first.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { eslint, growth, importTimes, inTurns, slicecheck } from "./lint-processes.js";
import { type Files, linkedFiles, oneFile, oneFunction, seeds, separateFiles } from "./lint-programs.js";
import { copiesOf, filesWithoutViews, minifiedBundle, publishedFiles, writeSources } from "./lint-sources.js";
import { formatRows, meetsTarget, type Row } from "./lint-table.js";

const PLUGIN = "eslint-plugin-slicecheck";
const IDLE = "./idle-plugin.js";
const BESIDE_IDLE = "ESLint with one idle rule";

export interface Benchmark {
  name: string;
  rounds: number;
  run(folder: string, rounds: number): { rows: Row[]; method: string };
}

function overhead(work: string, files: () => Files, plugin: string, atMost?: number): Benchmark["run"] {
  return (folder, rounds) => {
    const sources = writeSources(folder, files());
    const pairs = inTurns(
      rounds,
      () => eslint(sources, plugin).cpuMs,
      () => eslint(sources, IDLE).cpuMs,
    );
    return {
      rows: [{ work, beside: BESIDE_IDLE, atMost, unit: "ms", pairs }],
      method: `CPU time of the whole \`eslint\` command, with the typescript-eslint parser and no type information, on ${sources.size}.`,
    };
  };
}

function tenfold(what: string, build: (seeds: number[]) => Files, programs: number): Benchmark["run"] {
  return (folder, rounds) => {
    const large = writeSources(join(folder, "large"), build(seeds(programs, 10)));
    const small = writeSources(join(folder, "small"), build(seeds(programs)));
    const runs = inTurns(
      rounds,
      () => growth(large, "time"),
      () => growth(small, "time"),
    );
    const row = (measure: string, unit: Row["unit"], pairs: Row["pairs"]): Row => ({
      work: `${what} ten times the size: ${measure}`,
      beside: "the original",
      atMost: 12,
      unit,
      pairs,
    });
    const times: Row["pairs"] = runs.map(([subject, baseline]) => [subject.rulesCpuMs, baseline.rulesCpuMs]);
    const heaps: Row["pairs"] = [[growth(large, "memory").heapMegabytes, growth(small, "memory").heapMegabytes]];
    const [big, little] = runs[0]!;
    return {
      rows: [row("time", "ms", times), row("memory", "MB", heaps)],
      method:
        `${programs} generated programs joined into ${what} (${small.size}; ${little.reports} reports), and the same ` +
        `ten times over (${big.reports} reports; ${big.skipped} functions given up on). After a warm-up: CPU time inside ` +
        "the rules, and the most heap left after any collection, syntax trees included, above that at the start, " +
        "in one more run that forces a collection every ten files.",
    };
  };
}

const importing: Benchmark["run"] = (_, rounds) => {
  const pairs = Array.from({ length: rounds }, importTimes);
  return {
    rows: [
      {
        work: "importing the plugin, ESLint already loaded",
        beside: "importing ESLint",
        atMost: 0.25,
        unit: "ms",
        pairs,
      },
    ],
    method: "Wall time of the two imports, one after the other in one process.",
  };
};

function command(what: string, files: () => Files, atMost: number): Benchmark["run"] {
  return (folder, rounds) => {
    const sources = writeSources(folder, files());
    const runs = inTurns(
      rounds,
      () => slicecheck(sources),
      () => eslint(sources, IDLE),
    );
    const row = (measure: string, key: "cpuMs" | "wallMs"): Row => ({
      work: `\`check\` on ${what}: ${measure}`,
      beside: BESIDE_IDLE,
      atMost,
      unit: "ms",
      pairs: runs.map(([subject, baseline]) => [subject[key], baseline[key]]),
    });
    return {
      rows: [row("CPU time", "cpuMs"), row("wall time", "wallMs")],
      method: `Each whole command, all its processes, on ${availableParallelism()} cores, on ${sources.size}. \`check\` is given each file by name, so that it skips none.`,
    };
  };
}

const commandMemory: Benchmark["run"] = (folder, rounds) => {
  const files = publishedFiles();
  const large = writeSources(join(folder, "large"), copiesOf(files, 10));
  const small = writeSources(join(folder, "small"), files);
  const pairs = inTurns(
    rounds,
    () => slicecheck(large, ["--jobs=1"]).megabytes,
    () => slicecheck(small, ["--jobs=1"]).megabytes,
  );
  const work = "`check` on a repository ten times the size: peak memory";
  return {
    rows: [{ work, beside: "the original", atMost: 1.5, unit: "MB", pairs }],
    method:
      `The published sources (${small.size}) and ten copies of them. Peak resident memory of the command plus that ` +
      "of its worker, with `--jobs 1`: each further worker takes as much again.",
  };
};

export const benchmarks: Benchmark[] = [
  { name: "byte-heavy", rounds: 5, run: overhead("`recommended` on published sources", publishedFiles, PLUGIN, 1.3) },
  {
    name: "unicorn",
    rounds: 1,
    run: overhead("eslint-plugin-unicorn's `recommended` on the same", publishedFiles, "eslint-plugin-unicorn"),
  },
  {
    name: "no-views",
    rounds: 5,
    run: overhead("`recommended` on code with no slice or view (ESLint's source)", filesWithoutViews, PLUGIN, 1.1),
  },
  {
    name: "generated",
    rounds: 3,
    run: overhead("`recommended` on generated, slice-dense programs", () => separateFiles(seeds(1000)), PLUGIN),
  },
  { name: "tenfold-function", rounds: 3, run: tenfold("a function", oneFunction, 20) },
  { name: "tenfold-file", rounds: 3, run: tenfold("a file", oneFile, 50) },
  { name: "tenfold-repository", rounds: 3, run: tenfold("a repository", linkedFiles, 100) },
  { name: "import", rounds: 15, run: importing },
  { name: "check-corpus", rounds: 5, run: command("the published sources", publishedFiles, 0.5) },
  {
    name: "check-bundle",
    rounds: 3,
    run: command("one minified bundle of over 1 MB", minifiedBundle, 3),
  },
  { name: "check-memory", rounds: 1, run: commandMemory },
];

/** Prints the table and the methods. Returns whether every row meets its target. */
export function runLintBenchmarks(chosen: Benchmark[], roundsForAll?: number): boolean {
  const workspace = mkdtempSync(join(tmpdir(), "slicecheck-bench-"));
  try {
    const results = chosen.map(({ name, rounds, run }) => {
      console.error(`Measuring ${name}`);
      const { rows, method } = run(join(workspace, name), roundsForAll ?? rounds);
      // So that a later benchmark that fails does not lose this one.
      if (chosen.length > 1) console.error(formatRows(rows));
      return { rows, method: `- \`${name}\`: ${method} Rounds: ${roundsForAll ?? rounds}.` };
    });
    const rows = results.flatMap((result) => result.rows);
    console.log(`\n${formatRows(rows)}\n`);
    console.log(
      "Every run is a fresh process, and the sides take turns. A ratio is the median of the rounds' ratios.\n",
    );
    console.log(`${results.map(({ method }) => method).join("\n")}\n`);
    return rows.every(meetsTarget);
  } finally {
    rmSync(workspace, { recursive: true, force: true });
  }
}
