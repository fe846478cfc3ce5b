import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import type TypeScript from "typescript";
import type { Files } from "./cases.js";
import { ts } from "./typescript.js";

export interface SourceText {
  text: string;
  /** Only the extension counts. JavaScript is checked for its syntax alone. */
  path: string;
  /** All the files of a program that has several. They are checked in place of `text`. */
  files?: Files;
}

const options: TypeScript.CompilerOptions = {
  strict: true,
  noEmit: true,
  allowJs: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.webworker.d.ts"],
  module: ts.ModuleKind.NodeNext,
  types: ["node"],
};

// Inside the package, so that its own name resolves. Nothing is written there.
const folder = fileURLToPath(new URL(".", import.meta.url)).replaceAll("\\", "/");

/** The first `tsc --strict` error of each text, if any. One compilation serves them all. */
export function typeErrors(sources: SourceText[]): (string | undefined)[] {
  if (sources.length === 0) return [];
  const programs = sources.map(({ text, path, files = { [`source${extname(path)}`]: text } }, index) =>
    Object.entries(files).map(([name, text]) => ({ name, text, path: `${folder}unsaved-${index}/${name}` })),
  );
  const texts = new Map(programs.flat().map(({ path, text }) => [path, text]));
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => folder;
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path) => path.startsWith(`${folder}unsaved-`) || ts.sys.directoryExists(path);
  const program = ts.createProgram([...texts.keys()], options, host);

  return programs.map((files) => {
    for (const { name, path } of files) {
      const file = program.getSourceFile(path)!;
      const [error] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      if (!error) continue;
      const { line } = file.getLineAndCharacterOfPosition(error.start ?? 0);
      const place = files.length > 1 ? `${name}:${line + 1}` : `line ${line + 1}`;
      return `${place}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
    }
    return undefined;
  });
}
