import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import type * as Oxc from "oxc-resolver";

const require = createRequire(import.meta.url);

export const isSource = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path) && !/\.d\.[cm]?ts$/.test(path);

const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

const OPTIONS = {
  extensions: [".ts", ".tsx", ".js", ".jsx", ".mts", ".cts", ".mjs", ".cjs"],
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx"],
    ".jsx": [".tsx", ".jsx"],
    ".mjs": [".mts", ".mjs"],
    ".cjs": [".cts", ".cjs"],
  },
  conditionNames: ["source", "import", "require", "node"],
  mainFields: ["source", "module", "main"],
  nodePath: false,
} satisfies Oxc.NapiResolveOptions;

/** Where builds put their output, for the packages whose tsconfig does not say. */
const OUTPUT_FOLDERS = ["dist", "build", "lib", "out", "esm", "cjs", "es"];
const FORMAT_FOLDERS = ["esm", "cjs", "es", "mjs", "commonjs", "src", ""];
const SOURCE_FOLDERS = ["src", "source"];

/** The installed package that a path is in, as the start of the path. Empty for the project's own files. */
const installationOf = (path: string): string =>
  /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? "";

interface Package {
  readonly folder: string;
  readonly name: unknown;
  readonly hasExports: boolean;
  /** The text of the manifest's fields that name files. */
  readonly entries: string;
}

interface Layout {
  readonly outputs: readonly string[];
  readonly sources: readonly string[];
  /** Each looks in one place where the sources may be, when the manifest names the output. */
  readonly resolvers: readonly Oxc.ResolverFactory[];
}

/** Finds files as Node, TypeScript and bundlers do. It remembers what it found, so it lives no longer than one lint run. */
export class Resolver {
  private readonly plain = new (require("oxc-resolver") as typeof Oxc).ResolverFactory(OPTIONS);
  private readonly configured = this.plain.cloneWithOptions({ ...OPTIONS, tsconfig: "auto" });
  private readonly packages = new Map<string, Package | undefined>();
  private readonly layouts = new Map<string, Layout>();

  /** The file that a specifier loads, be it in an installed package. */
  find(from: string, specifier: string): string | undefined {
    // A broken tsconfig is the compiler's to report. What does not need it is still followed.
    return this.configured.resolveFileSync(from, specifier).path ?? this.plain.sync(dirname(from), specifier).path;
  }

  /** The project's own source file behind a specifier. A link out of `node_modules` leads to a workspace, which is its own. */
  findOwn(from: string, specifier: string): string | undefined {
    const isOwn = (path: string): boolean => ["", installationOf(from)].includes(installationOf(path));
    const found = this.find(from, specifier);
    if (found && !isOwn(found)) return undefined;
    const path = specifier.startsWith(".") ? found : (this.sourceBehind(from, specifier, found) ?? found);
    return path && isSource(path) && isOwn(path) ? path : undefined;
  }

  /** The nearest folder with a `package.json`. */
  packageAround(folder: string): Package | undefined {
    return this.packageAt(folder) ?? (dirname(folder) === folder ? undefined : this.packageAround(dirname(folder)));
  }

  /** A workspace's manifest names its build, which may be missing or out of date. This finds what that is built from. */
  private sourceBehind(from: string, specifier: string, found: string | undefined): string | undefined {
    if (found && isSource(found) && isTypeScript(found)) return undefined;
    const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "";
    const own = this.packageAround(dirname(from));
    const owner = name.startsWith("#") || own?.name === name ? own : this.linkedPackage(dirname(from), name);
    if (!owner || installationOf(owner.folder) || (found && !found.startsWith(owner.folder + sep))) return undefined;
    const subpath = specifier.slice(name.length);
    const request = name.startsWith("#")
      ? specifier
      : owner.hasExports
        ? `${String(owner.name)}${subpath}`
        : `.${subpath || "/"}`;
    const { outputs, sources, resolvers } = this.layoutOf(owner);
    const isBuilt = (path: string): boolean => !isTypeScript(path) && outputs.some((it) => path.startsWith(it + sep));
    for (const resolver of resolvers) {
      const { path } = resolver.sync(owner.folder, request);
      if (path && isSource(path) && !isBuilt(path)) return path;
    }
    // A bundle's name, such as `dist/acme.esm.js`, does not tell its source.
    if (found || subpath || name.startsWith("#") || outputs.length === 0) return undefined;
    return sources.map((source) => this.plain.sync(source, "./index").path).find(Boolean);
  }

  private layoutOf({ folder, entries }: Package): Layout {
    let layout = this.layouts.get(folder);
    if (layout) return layout;
    const { outDir, customConditions = [] } = this.compilerOptionsIn(folder);
    const outputs = [...(outDir ? [outDir] : []), ...OUTPUT_FOLDERS.map((name) => join(folder, name))]
      .flatMap((output) => FORMAT_FOLDERS.map((format) => join(output, format)))
      .filter((output) => output !== folder && entries.includes(relative(folder, output).replaceAll(sep, "/")));
    const sources = [...rootDirIn(folder), ...SOURCE_FOLDERS].map((name) => join(folder, name));
    const options = { ...OPTIONS, conditionNames: [...customConditions, "development", ...OPTIONS.conditionNames] };
    const redirect = (folders: readonly string[], endings: string[]): Oxc.NapiResolveOptions[] =>
      outputs.map((output) => ({
        ...options,
        // The way round through the output is needed: an alias to a folder above its key is ignored as a loop.
        alias: { [output]: folders.map((source) => output + sep + relative(output, source)) },
        extensions: endings,
        // A build may give any of these endings to what it makes of any source file.
        extensionAlias: { ".js": endings, ".mjs": endings, ".cjs": endings },
      }));
    const resolvers = [
      options,
      ...redirect(sources, OPTIONS.extensions),
      // JavaScript in these two places may be another build.
      ...redirect([folder, join(folder, "lib")], OPTIONS.extensions.filter(isTypeScript)),
      // A package that is never built may name its TypeScript source under `types` alone.
      { ...OPTIONS, conditionNames: ["types"], mainFields: ["types"] },
    ].map((it) => this.plain.cloneWithOptions({ ...it, mainFiles: [] }));
    this.layouts.set(folder, (layout = { outputs, sources, resolvers }));
    return layout;
  }

  private compilerOptionsIn(folder: string): Oxc.TsconfigCompilerOptions {
    try {
      return this.configured.findTsconfigSync(join(folder, "src", "index.ts"))?.tsconfig.compilerOptions ?? {};
    } catch {
      // A broken tsconfig leaves the usual folders to try.
      return {};
    }
  }

  private linkedPackage(folder: string, name: string): Package | undefined {
    const linked = this.packageAt(join(folder, "node_modules", name));
    return linked ?? (dirname(folder) === folder ? undefined : this.linkedPackage(dirname(folder), name));
  }

  private packageAt(folder: string): Package | undefined {
    if (!this.packages.has(folder)) this.packages.set(folder, readPackage(folder));
    return this.packages.get(folder);
  }
}

/** Read from the text, since the resolver does not give this option. The top of the package is tried anyway. */
function rootDirIn(folder: string): string[] {
  try {
    const text = readFileSync(join(folder, "tsconfig.json"), "utf8");
    const rootDir = /(?<!\/[/*][ \t]*)"rootDir"\s*:\s*"([^"]*)"/.exec(text)?.[1];
    return rootDir && !/^[./]*$/.test(rootDir) ? [rootDir] : [];
  } catch {
    // A package need not have a tsconfig.
    return [];
  }
}

function readPackage(folder: string): Package | undefined {
  try {
    const { name, exports, imports, main, module } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    ) as Record<string, unknown>;
    const entries = JSON.stringify([exports, imports, main, module]);
    return { folder: realpathSync.native(folder), name, hasExports: Boolean(exports), entries };
  } catch {
    // No manifest, or a half-typed one: this folder is no package.
    return undefined;
  }
}
