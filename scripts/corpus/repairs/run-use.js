// Runs the uses of one package on the copy in the current folder, and prints their results as JSON.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { USES } from "./uses.js";

const load = (file) => import(pathToFileURL(resolve(file)).href);
const { works, mends = {} } = await USES[process.argv[2]](load);

async function resultsOf(uses, describe, onThrow) {
  const results = {};
  for (const [name, use] of Object.entries(uses))
    results[name] = await Promise.resolve().then(use).then(describe, onThrow);
  return results;
}

const show = (value) => inspect(value, { depth: null, maxArrayLength: null, breakLength: Infinity });
console.log(
  JSON.stringify({
    works: await resultsOf(works, show, (error) => `threw ${error}`),
    mends: await resultsOf(mends, Boolean, () => false),
  }),
);
