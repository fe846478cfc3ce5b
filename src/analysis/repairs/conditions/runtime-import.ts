import { dirname, join } from "node:path";
import { sourceFile, specifiersIn } from "../../modules/files.js";
import type { Module } from "../../modules/module.js";
import type { Project } from "../../modules/project.js";
import type { Facts } from "./facts.js";
import { nodesIn } from "../tree.js";

const specifiers = new WeakMap<Facts, string | undefined>();

/** A name under which the file can import the runtime, if there is one. */
export function runtimeSpecifierFor(facts: Facts): string | undefined {
  if (!specifiers.has(facts)) specifiers.set(facts, choose(facts));
  return specifiers.get(facts);
}

function choose({ main, project }: Facts): string | undefined {
  for (const node of nodesIn(main.ast))
    if (node.type === "Literal" && typeof node.value === "string" && project.isRuntime(node.value)) return node.value;
  const manifest = manifestAround(project, dirname(main.path));
  const dependencies = manifest ? dependenciesIn(project.files.read(manifest)) : [];
  const names = project.settings.runtimeModules.filter((it) => !it.startsWith("."));
  const behind = project.runtimeBehind(main.text);
  // The linter is installed wherever it runs, but a package that has the runtime by another name may lack it in production.
  const usable = behind && names.includes(behind) ? [behind] : names;
  return (
    usedInPackage(project, main, manifest, names) ??
    usable.find((it) => project.files.canImport(main.path, it)) ??
    names.findLast((it) => dependencies.some((name) => it === name || it.startsWith(`${name}/`)))
  );
}

/** The name that a file of the same package uses, which is right even where nothing is installed yet. */
function usedInPackage(
  project: Project,
  main: Module,
  manifest: string | undefined,
  names: readonly string[],
): string | undefined {
  const queue = new Set([main.path]);
  for (const path of queue) {
    const imported = path === main.path ? specifiersIn(main.text) : (sourceFile(project.files, path)?.specifiers ?? []);
    const name = imported.find((it) => names.includes(it));
    if (name && path !== main.path) return name;
    for (const next of imported.flatMap((it) => project.files.resolve(path, it) ?? []))
      if (manifestAround(project, dirname(next)) === manifest) queue.add(next);
  }
  return undefined;
}

function manifestAround(project: Project, start: string): string | undefined {
  for (let folder = project.files.realPath(start); ; folder = dirname(folder)) {
    const path = join(folder, "package.json");
    if (project.files.stampOf(path)) return path;
    if (dirname(folder) === folder) return undefined;
  }
}

function dependenciesIn(manifest = ""): string[] {
  try {
    const { dependencies, peerDependencies } = JSON.parse(manifest) as Record<string, object | undefined>;
    return Object.keys({ ...dependencies, ...peerDependencies });
  } catch {
    // A half-typed manifest declares nothing.
    return [];
  }
}
