import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { settingsFrom } from "../../analysis/settings.js";
import type { CheckOptions, UserSettings } from "../../driver/index.js";
import { type Failure, firstLineOf } from "../failure.js";
import { EXTENSIONS, type FoundFile } from "./find-files.js";

const require = createRequire(import.meta.url);

/** In ESLint's order of preference. */
const CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);
const PLUGIN_NAME = "eslint-plugin-slicecheck";

/** What the project's config says of one file. */
export type FileConfig = Pick<CheckOptions, "settings" | "off" | "namespace">;

export interface ConfigAnswers {
  /** In the order of the files. */
  readonly answers: readonly (FileConfig | "ignored")[];
  /** What of the config could not be followed. */
  readonly warning?: Failure;
}

/** Finds the config nearest to a file, as ESLint 10 does, without loading ESLint. */
export class ConfigFinder {
  private readonly nearest = new Map<string, string | undefined>();

  /** The configs that a walk meets on its way to a file, outermost first. The last is the file's own. */
  configsFor({ file, root = path.dirname(file) }: FoundFile): string[] {
    const own = this.configIn(path.dirname(file));
    if (!own) return [];
    const folder = path.dirname(own);
    return folder.length > root.length ? [...this.configsFor({ file: folder, root }), own] : [own];
  }

  private configIn(folder: string): string | undefined {
    if (!this.nearest.has(folder)) {
      const parent = path.dirname(folder);
      const here = CONFIG_NAMES.map((name) => path.join(folder, name)).find((file) => existsSync(file));
      this.nearest.set(folder, here ?? (parent === folder ? undefined : this.configIn(parent)));
    }
    return this.nearest.get(folder);
  }
}

/** Runs a config file, and asks it about some files. It does not throw: a config that fails says nothing. */
export async function readConfig(configFile: string, files: readonly string[]): Promise<ConfigAnswers> {
  let warning: Failure | undefined;
  const warn = (what: string, error: unknown) => (warning ??= configWarning(configFile, what, firstLineOf(error)));
  const summaries = new Map<Linter.Config, FileConfig>();
  const answers: ConfigAnswers["answers"][number][] = [];
  try {
    const eslint = new (require("eslint") as { ESLint: typeof ESLint }).ESLint({
      cwd: path.dirname(configFile),
      overrideConfigFile: configFile,
      // Without these, ESLint calls a file ignored that no `files` matches, or that was named in `node_modules`.
      baseConfig: [{ ignores: ["!**/node_modules/"] }, { files: extensionsOf(files).map((end) => `**/*.${end}`) }],
    });
    await eslint.isPathIgnored(configFile).catch((error: unknown) => {
      // Any other error may concern only some files.
      if (!/^Key "/.test(firstLineOf(error))) throw error;
    });
    for (const file of files) {
      try {
        const config = (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
        if (config && !summaries.has(config)) summaries.set(config, summarise(config, warn));
        answers.push(config ? summaries.get(config)! : "ignored");
      } catch (error) {
        warn("it", error);
        answers.push({});
      }
    }
  } catch (error) {
    warn("it", error);
  }
  return { answers, warning };
}

export function configWarning(file: string, what: string, cause: string): Failure {
  return { file, cause: `going on without ${what}, as the ESLint config failed to load: ${cause}` };
}

/** As they are spelled, since ESLint's patterns tell `.TS` from `.ts`. */
function extensionsOf(files: readonly string[]): string[] {
  return [...new Set([...EXTENSIONS, ...files.map((file) => file.slice(file.lastIndexOf(".") + 1))])];
}

function summarise(config: Linter.Config, warn: (what: string, error: unknown) => void): FileConfig {
  const plugins = config.plugins ?? {};
  const alias = Object.keys(plugins).find((name) => plugins[name]?.meta?.name === PLUGIN_NAME);
  const namespace = "slicecheck" in plugins || !alias ? "slicecheck" : alias;
  // ESLint has turned every entry into an array that starts with a number.
  const off = Object.entries(config.rules ?? {}).flatMap(([id, entry]) =>
    id.startsWith(`${namespace}/`) && [entry].flat()[0] === 0 ? [id.slice(namespace.length + 1)] : [],
  );
  try {
    settingsFrom(config.settings ?? {});
    // Through JSON, because only plain data can go to another process.
    return {
      namespace,
      off,
      settings: JSON.parse(JSON.stringify(config.settings?.["slicecheck"] ?? {})) as UserSettings,
    };
  } catch (error) {
    warn("its settings", error);
    return { namespace, off };
  }
}
