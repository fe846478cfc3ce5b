import { readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { isSource, Resolver } from "./resolve.js";

/** All that the analysis asks of the disk. Paths are absolute. Nothing here throws for a file that is missing or unreadable. */
export interface FileSystem {
  /** Changes whenever the file does. Undefined where there is no file worth reading. */
  stampOf(path: string): string | undefined;
  /** The text, without a byte order mark. */
  read(path: string): string | undefined;
  /** The path without links, which is how `resolve` names files. */
  realPath(path: string): string;
  /** The project's own source file that a specifier names. Installed packages are not followed. */
  resolve(from: string, specifier: string): string | undefined;
  /** Whether importing the specifier from that file would load something, an installed package included. */
  canImport(from: string, specifier: string): boolean;
  /** The source files of the package that a file is in, without its builds, its dependencies and the packages inside it. */
  sourcesAround(path: string): readonly string[];
}

/** A larger file is generated code, and is not followed. */
const MAX_BYTES = 2_000_000;
const MAX_SOURCES = 20_000;

/** Folders at the top of a package that hold what tools made. */
const GENERATED = new Set(["dist", "build", "out", "coverage"]);

/** Texts that stand in for files, by real path. */
export type Overlay = ReadonlyMap<string, string>;

/** The real disk. It remembers where imports lead and what folders hold, so it lives no longer than one lint run. */
export class Disk implements FileSystem {
  private loaded: Resolver | undefined;
  private readonly resolved = new Map<string, string | undefined>();
  private readonly listings = new Map<string, readonly string[]>();

  constructor(private readonly overlay: Overlay = new Map()) {}

  private get resolver(): Resolver {
    return (this.loaded ??= new Resolver());
  }

  stampOf(path: string): string | undefined {
    // A text is its own stamp.
    if (this.overlay.has(path)) return this.overlay.get(path);
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() && stats.size <= MAX_BYTES ? `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}` : undefined;
    } catch {
      // A path through a file, a loop of links or a forbidden folder: there is nothing to follow.
      return undefined;
    }
  }

  read(path: string): string | undefined {
    if (this.overlay.has(path)) return this.overlay.get(path);
    try {
      const bytes = readFileSync(path);
      const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
      if (mark !== 0xfffe && mark !== 0xfeff) return bytes.toString("utf8", mark === 0xefbb ? 3 : 0);
      return new TextDecoder(mark === 0xfffe ? "utf-16le" : "utf-16be").decode(bytes);
    } catch {
      // An import that cannot be read is unseen code. Linting that file names the cause.
      return undefined;
    }
  }

  realPath(path: string): string {
    try {
      return realpathSync.native(path);
    } catch {
      // A file that has not been saved yet.
      return path;
    }
  }

  resolve(from: string, specifier: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    // Files in one folder may belong to different tsconfigs, which only a relative specifier ignores.
    const key = `${specifier.startsWith(".") ? dirname(from) : from}\n${specifier}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.resolver.findOwn(from, specifier));
    return this.resolved.get(key);
  }

  canImport(from: string, specifier: string): boolean {
    return isBuiltin(specifier) || (this.resolver.find(from, specifier) ?? this.resolve(from, specifier)) !== undefined;
  }

  sourcesAround(path: string): readonly string[] {
    const file = this.realPath(path);
    const root = this.resolver.packageAround(dirname(file))?.folder;
    // Outside a package, the folders below may be anything, such as a home folder.
    if (!root) return sourcesAmong(dirname(file), entriesOf(dirname(file)));
    const top = file.slice(root.length + 1).split(/[\\/]/)[0]!;
    // The neighbours of a built file are the rest of that build.
    const folder = GENERATED.has(top) ? join(root, top) : root;
    let sources = this.listings.get(folder);
    if (!sources) this.listings.set(folder, (sources = sourcesUnder(folder)));
    return sources;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A forbidden folder holds nothing that an import could load.
    return [];
  }
}

const sourcesAmong = (folder: string, entries: readonly Dirent[]): string[] =>
  entries.filter((entry) => entry.isFile() && isSource(entry.name)).map(({ name }) => join(folder, name));

function sourcesUnder(root: string): string[] {
  const sources: string[][] = [];
  const folders = [root];
  let count = 0;
  for (const folder of folders) {
    const entries = entriesOf(folder);
    if (folder !== root && entries.some(({ name }) => name === "package.json")) continue;
    sources.push(sourcesAmong(folder, entries));
    if ((count += sources.at(-1)!.length) > MAX_SOURCES) break;
    for (const entry of entries) {
      const { name } = entry;
      const isSkipped = name === "node_modules" || name.startsWith(".") || (folder === root && GENERATED.has(name));
      if (entry.isDirectory() && !isSkipped) folders.push(join(folder, name));
    }
  }
  return sources.flat().sort();
}
