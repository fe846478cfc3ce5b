import { STREAM_SPECIFIERS, type Settings } from "../settings.js";
import { Disk, type FileSystem, type Overlay } from "./file-system.js";
import { sourceFile, specifiersIn } from "./files.js";
import { indexModule, type Module } from "./module.js";
import { parseSource } from "./parse.js";
import { specifiersOf } from "./specifiers.js";

/** A pause this long means that somebody may have saved a file. */
const PAUSE_MS = 1000;

let overlay: Overlay = new Map();

/** What is remembered from file to file while one run lints many. An editor starts a new run at each change. */
class Run {
  readonly files: FileSystem = new Disk(overlay);
  readonly linted = new Set<string>();
  /** The runtime specifier that each file leads to, or false. */
  readonly reach = new Map<string, string | false>();
  /** For a package's list of sources, the ones that import each file. */
  readonly importers = new WeakMap<readonly string[], Map<string, string[]>>();
  used = Date.now();

  constructor(readonly key: string) {}
}

let run = new Run("");

/** Has these texts read in place of the files on disk, and starts a new run. */
export function overlayFiles(texts: Overlay): void {
  overlay = texts;
  run = new Run("");
}

/** Long work, on one file or on reading a large package, must not pass for a pause. */
export function noteActivity(): void {
  run.used = Date.now();
}

/** The files around the one being linted. */
export class Project {
  private readonly modules = new Map<string, Module | undefined>();

  readonly files: FileSystem;

  /** @param isLinted False where the file is only being looked at, which starts no new run. */
  constructor(
    readonly settings: Settings,
    private readonly path: string,
    isLinted = false,
  ) {
    const key = settings.runtimeModules.join("\n");
    if (run.key !== key || (isLinted && run.linted.has(path)) || Date.now() - run.used > PAUSE_MS) run = new Run(key);
    if (isLinted) run.linted.add(path);
    run.used = Date.now();
    this.files = run.files;
  }

  isRuntime(specifier: string): boolean {
    return this.settings.runtimeModules.includes(specifier) || STREAM_SPECIFIERS.includes(specifier);
  }

  resolve(from: Module, specifier: string): string | undefined {
    return this.files.resolve(from.path, specifier);
  }

  /** How the text being linted, or a file that it imports at any remove, names the runtime. */
  runtimeBehind(text: string): string | undefined {
    // The texts rule most files out. Only the trees can tell an import from one that is quoted or commented out.
    const named = specifiersIn(text);
    if (!named.some((it) => this.isRuntime(it)) && this.towardsRuntime(this.path, named).length === 0) return undefined;
    const ast = this.modules.get(this.path)?.ast ?? parseSource(this.path, text);
    return this.confirmRuntime(this.path, ast ? specifiersOf(ast) : named, new Set([this.path]));
  }

  private confirmRuntime(path: string, specifiers: readonly string[], seen: Set<string>): string | undefined {
    let found = specifiers.find((it) => this.isRuntime(it));
    for (const next of found ? [] : this.towardsRuntime(path, specifiers)) {
      if (found || seen.has(next)) continue;
      const imported = this.load(next);
      found = imported && this.confirmRuntime(next, specifiersOf(imported.ast), seen.add(next));
    }
    return found;
  }

  /** The imported files whose texts lead to the runtime. */
  private towardsRuntime(from: string, specifiers: readonly string[]): string[] {
    return specifiers.flatMap((it) => this.files.resolve(from, it) ?? []).filter((path) => this.runtimeFrom(path));
  }

  /** Like `runtimeBehind`, for a file on disk and by texts alone, so it may say yes too often. */
  runtimeFrom(start: string): string | undefined {
    const queue = new Set([start]);
    for (const path of queue) {
      let found = run.reach.get(path);
      if (found === undefined) {
        const file = sourceFile(this.files, path);
        found = file?.specifiers.find((it) => this.isRuntime(it));
        for (const specifier of found ? [] : (file?.specifiers ?? []))
          queue.add(this.files.resolve(path, specifier) ?? start);
      }
      if (!found) continue;
      run.reach.set(start, found);
      return found;
    }
    for (const path of queue) run.reach.set(path, false);
    return undefined;
  }

  /** The source files of a file's own package that name it, sorted. It may give too many, as `specifiersIn` does. */
  importersOf(path: string): readonly string[] {
    const sources = this.files.sourcesAround(path);
    let importers = run.importers.get(sources);
    if (!importers) {
      run.importers.set(sources, (importers = new Map<string, string[]>()));
      for (const source of sources) {
        const specifiers = sourceFile(this.files, source)?.specifiers ?? [];
        for (const target of new Set(specifiers.flatMap((it) => this.files.resolve(source, it) ?? []))) {
          if (!importers.get(target)?.push(source)) importers.set(target, [source]);
        }
      }
      noteActivity();
    }
    return importers.get(this.files.realPath(path)) ?? [];
  }

  /** Cycles of imports must come back to the text being linted, not to what is on disk. */
  adopt(module: Module): void {
    this.modules.set(module.path, module).set(this.files.realPath(module.path), module);
  }

  load(path: string): Module | undefined {
    if (!this.modules.has(path)) this.modules.set(path, this.read(path));
    return this.modules.get(path);
  }

  private read(path: string): Module | undefined {
    const file = sourceFile(this.files, path);
    const cached = file?.module?.deref();
    if (!file || cached || file.unparsable) return cached;
    const text = this.files.read(path) ?? "";
    const ast = parseSource(path, text);
    const module = ast && indexModule(path, ast, text);
    if (module) file.module = new WeakRef(module);
    else file.unparsable = true;
    return module;
  }
}
