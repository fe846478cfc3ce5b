// oxc recurses on the native stack, so thousands of nested brackets or `else if` end the whole process, and no `catch` helps.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import type { ParserOptions } from "oxc-parser";

/** What one level may take of the stack, in units of which `SAFE` are known to fit. */
const BRACKET = 40;
const BRANCH = 10;
const OPERATOR = 1;
const SAFE = 20_000;

const WEIGHTS = new Uint8Array(128);
for (const character of "+-*/%&|^.,<`") WEIGHTS[character.charCodeAt(0)] = OPERATOR;
for (const character of "?!~=") WEIGHTS[character.charCodeAt(0)] = 2 * OPERATOR;

/** A generous estimate from the characters alone. Too high an estimate costs only a trial. */
function mayBeDeep(text: string): boolean {
  let [depth, deepest, chained] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x28 || code === 0x5b || code === 0x7b) deepest = Math.max(deepest, ++depth);
    else if (code === 0x29 || code === 0x5d || code === 0x7d) depth = Math.max(0, depth - 1);
    else if (code < 128) chained += WEIGHTS[code]!;
  }
  for (let at = text.indexOf("else"); at >= 0; at = text.indexOf("else", at + 4)) chained += BRANCH;
  return deepest * BRACKET + chained > SAFE;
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
