import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import type { Files } from "./cases.js";
import { toCommonJs } from "./typescript.js";

const RUNTIME = "eslint-plugin-slicecheck/runtime";
const TIME_LIMIT_MS = 30_000;
const runtimeUrl = pathToFileURL(createRequire(import.meta.url).resolve(RUNTIME)).href;

/** The other files are loaded when they are imported, so only the one that is run may `await` at its top level. */
function workerSource(program: string, files: Files): string {
  const modules = Object.entries(files)
    .filter(([, text]) => text !== program)
    .map(([name, text]) => `${JSON.stringify(name)}: (require, exports, module, console) => {${toCommonJs(text)}}`);
  return `
    const { posix } = require("node:path");
    const { parentPort } = require("node:worker_threads");
    const { format } = require("node:util");
    const modules = {${modules.join(",")}};
    const main = async (require, exports, module, console) => {${toCommonJs(program)}};
    import(${JSON.stringify(runtimeUrl)}).then((runtime) => {
      const console = { log: (...values) => parentPort.postMessage(format(...values)) };
      const loaded = {};
      const requireFrom = (folder) => (specifier) => {
        if (!specifier.startsWith(".")) return specifier === "${RUNTIME}" ? runtime : require(specifier);
        const path = posix.join(folder, specifier);
        const name = path in modules ? path : path.replace(/js$/, "ts");
        if (!loaded[name]) {
          const module = (loaded[name] = { exports: {} });
          modules[name](requireFrom(posix.dirname(name)), module.exports, module, console);
        }
        return loaded[name].exports;
      };
      const module = { exports: {} };
      return main(requireFrom("."), module.exports, module, console);
    });`;
}

/**
 * What a program logs, in the format of a case's `.out` file. It gets a thread of its own, whose exit tells that
 * its streams and promises are done, and whose `Buffer` pool no other program has used.
 */
export function printedBy(program: string, files: Files = {}): Promise<string> {
  const worker = new Worker(workerSource(program, files), { eval: true, execArgv: [] });
  const timer = setTimeout(() => void worker.terminate(), TIME_LIMIT_MS);
  let printed = "";
  worker.on("message", (line: string) => (printed += `${line}\n`));
  // The exit status already tells of a throw.
  worker.on("error", () => {});
  return new Promise((resolve) => {
    worker.on("exit", (status) => {
      clearTimeout(timer);
      resolve(status === 0 ? printed : `${printed}PANIC\n`);
    });
  });
}
