import { dirname, relative } from "node:path";
import { follows } from "../effects/conventions.js";
import type { Node } from "../ir/ops.js";
import type { Module } from "../modules/module.js";
import type { Project } from "../modules/project.js";
import type { Annotations } from "../types/annotations.js";

/** How many of the files that use a module are run on its behalf. */
const MAX_WITNESSES = 6;
/** How many files are parsed in a search among importers. */
const MAX_SEARCHED = 60;

/** The files of the program that import a module, directly or through barrels. Tests are no part of it. */
export function usersOf(project: Project, module: Module): Module[] {
  const users: Module[] = [];
  const paths = new Set(project.importersOf(module.path));
  for (const path of paths) {
    const isTest = follows("testFile", relative(dirname(module.path), path));
    const user = isTest ? undefined : project.load(path);
    if (!user || user === module) continue;
    if (users.push(user) === MAX_SEARCHED) break;
    const passesOn = [
      ...user.stars,
      ...[...user.exports.values()].flatMap((it) => (typeof it === "object" && "specifier" in it ? it.specifier : [])),
    ];
    if (passesOn.length > 0) for (const next of project.importersOf(path)) paths.add(next);
  }
  return users;
}

const hasCode = ({ values, ast }: Module): boolean =>
  values.size > 0 || ast.body.some(({ type }) => type.endsWith("Statement") || type === "ExportDefaultDeclaration");

/** Which other files are run when a module is linted, and so which reports can be left to that module. */
export class Witnesses {
  private readonly known = new Map<Module, readonly Module[]>();

  constructor(
    private readonly project: Project,
    private readonly annotations: Annotations,
  ) {}

  /** The nearest files that use a module, or an interface that it implements. */
  of(module: Module): readonly Module[] {
    let found = this.known.get(module);
    if (!found) this.known.set(module, (found = this.search(module)));
    return found;
  }

  /** Linting `module` shows what a run of `root` does in it. */
  sees(module: Module, root: Module): boolean {
    return this.project.runtimeFrom(module.path) !== undefined && (module === root || this.of(module).includes(root));
  }

  private search(module: Module): Module[] {
    const classes = [...module.types.values()].filter((it) => it.type === "ClassDeclaration");
    const homes = classes.flatMap((it) =>
      supertypesOf(it).flatMap((name) => this.annotations.ofName(module, name)?.declared?.module ?? []),
    );
    const reached = new Set([module, ...homes]);
    const found = new Set<Module>();
    for (const used of reached) {
      if (used !== module && hasCode(used)) found.add(used);
      for (const user of usersOf(this.project, used)) {
        reached.add(user);
        if (user !== module && hasCode(user)) found.add(user);
      }
      if (found.size >= MAX_WITNESSES) break;
    }
    // A script goes last: its run loads the modules that it imports, whose exports would then not be run for any caller.
    const isScript = ({ exports }: Module): number => Number(exports.size === 0);
    return [...found].slice(0, MAX_WITNESSES).sort((a, b) => isScript(a) - isScript(b));
  }
}

/** The names in the `extends` and `implements` clauses of a class or an interface. */
export function supertypesOf(node: Node): Node[] {
  if (node.type === "TSInterfaceDeclaration") return (node.extends ?? []).map((it) => it.expression);
  if (node.type !== "ClassDeclaration") return [];
  return [...(node.implements ?? []).map((it) => it.expression), ...(node.superClass ? [node.superClass] : [])];
}
