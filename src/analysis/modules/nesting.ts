// oxc recurses on the native stack, so thousands of nested brackets or `else if` end the whole process, and no `catch` helps.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import type { ParserOptions } from "oxc-parser";

/** What one level may take of the stack, in units of which `SAFE` fit in the 4 MB of a worker thread. */
const BRACKET = 40;
const BRANCH = 10;
const OPERATOR = 1;
const SAFE = 20_000;

const Character = { Other: 0, Opens: 1, Closes: 2, Ends: 3, Branches: 4, Chains: 5 } as const;

const KINDS = new Uint8Array(128);
for (const [characters, kind] of [
  ["([{", Character.Opens],
  [")]}", Character.Closes],
  [";", Character.Ends],
  ["?=<", Character.Branches],
  ["+-*/%&|^.!~`", Character.Chains],
] as const) {
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;
}

/**
 * A generous estimate from the characters alone: too high a one costs only a trial. Operators and `else` are counted over the
 * whole text, because their chains run through strings and blocks that hold a `;`.
 */
function mayBeDeep(text: string): boolean {
  let [depth, inStatement, worst, chained] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const kind = code < KINDS.length ? KINDS[code] : Character.Other;
    if (kind === Character.Other) continue;
    if (kind === Character.Opens) depth++;
    else if (kind === Character.Closes) depth = Math.max(0, depth - 1);
    else if (kind === Character.Ends) inStatement = 0;
    else chained += OPERATOR;
    if (kind === Character.Opens || kind === Character.Branches) inStatement++;
    worst = Math.max(worst, depth * BRACKET + inStatement * BRANCH);
  }
  for (let at = text.indexOf("else"); at >= 0; at = text.indexOf("else", at + 4)) chained += BRANCH;
  return worst + chained > SAFE;
}

/** Parses standard input in a thread whose stack is smaller than that of any thread that parses in earnest. */
const TRIAL = `
  const work = "const [parser, options, text] = require('node:worker_threads').workerData; require(parser).parseSync('', text, options);";
  const workerData = [process.argv[1], JSON.parse(process.argv[2]), require("node:fs").readFileSync(0, "utf8")];
  new (require("node:worker_threads").Worker)(work, { eval: true, workerData, resourceLimits: { stackSizeMb: 3 } });
`;

/** Whether parsing would end the process. A text that might is first parsed in a process of its own. */
export function overflowsParser(text: string, options: ParserOptions): boolean {
  if (!mayBeDeep(text)) return false;
  const parser = createRequire(import.meta.url).resolve("oxc-parser");
  const { status, error } = spawnSync(process.execPath, ["-e", TRIAL, parser, JSON.stringify(options)], {
    input: text,
    stdio: ["pipe", "ignore", "ignore"],
    env: { ...process.env, NODE_OPTIONS: "", ELECTRON_RUN_AS_NODE: "1" },
  });
  return !error && status !== 0;
}
