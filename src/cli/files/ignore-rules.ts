import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { decode, splitBom } from "../../driver/encoding.js";

/** Patterns, and the folder that they are relative to. */
interface Layer {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** Says what to pass over in one folder of a walk. */
export interface Ignores {
  entering(folder: string): Ignores;
  ignores(file: string, isFolder: boolean): boolean;
}

/** The ignore patterns in force in a folder. As in git, those written deepest have the last word. */
export class IgnoreRules implements Ignores {
  private constructor(private readonly layers: readonly Layer[]) {}

  static of(folder: string, patterns: string | readonly string[]): IgnoreRules {
    return new IgnoreRules([]).with(folder, patterns);
  }

  /**
   * The `.gitignore` files above a folder that the user named. If they ignore that very folder, naming it overrules
   * them, and none applies.
   */
  static above(folder: string): IgnoreRules {
    const none = new IgnoreRules([]);
    let rules = none;
    const chain = chainFromProjectRoot(folder);
    for (const [index, ancestor] of chain.slice(0, -1).entries()) {
      rules = rules.entering(ancestor);
      if (rules.ignores(chain[index + 1]!, true)) rules = none;
    }
    return rules;
  }

  /** These rules and a folder's own: its `.gitignore` and, at the root of a repository, `.git/info/exclude`. */
  entering(folder: string): IgnoreRules {
    let rules = new IgnoreRules(this.layers.map((layer) => admitting(layer, folder)));
    for (const name of [".git/info/exclude", ".gitignore"]) {
      const file = path.join(folder, name);
      if (existsSync(file)) rules = rules.with(folder, splitBom(decode(readFileSync(file)).text)[1]);
    }
    return rules;
  }

  ignores(file: string, isFolder: boolean): boolean {
    for (const { folder, patterns } of this.layers) {
      const relative = relativeTo(folder, file);
      if (!ignore.isPathValid(relative)) continue;
      const { ignored, unignored } = patterns.test(isFolder ? `${relative}/` : relative);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private with(folder: string, patterns: string | readonly string[]): IgnoreRules {
    return new IgnoreRules([{ folder, patterns: ignore({ ignorecase: false }).add(patterns) }, ...this.layers]);
  }
}

/** Once a deeper `!dist` has let a folder in, the `dist` above no longer hides what is in it. */
function admitting(layer: Layer, folder: string): Layer {
  const relative = relativeTo(layer.folder, folder);
  if (!ignore.isPathValid(relative) || !layer.patterns.ignores(`${relative}/`)) return layer;
  const exception = `!/${relative.replace(/[\\*?[\]]/g, "\\$&")}/`;
  return { ...layer, patterns: ignore({ ignorecase: false }).add(layer.patterns).add(exception) };
}

function relativeTo(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

/** The folders from the root of the git repository, or failing that from the current folder, down to this one. */
function chainFromProjectRoot(folder: string): string[] {
  const chain = [folder];
  while (!existsSync(path.join(chain[0]!, ".git"))) {
    const parent = path.dirname(chain[0]!);
    if (parent === chain[0]) return chain.slice(chain.indexOf(process.cwd()));
    chain.unshift(parent);
  }
  return chain;
}
