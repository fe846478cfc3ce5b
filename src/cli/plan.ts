import path from "node:path";
import type { UserSettings } from "../driver/index.js";
import type { Shared } from "./arguments.js";
import type { Failure } from "./failure.js";
import { ConfigFinder, configWarning, type FileConfig } from "./files/eslint-config.js";
import { findFiles, type FoundFile } from "./files/find-files.js";
import type { Skip } from "./skips.js";
import type { Pool } from "./workers/pool.js";

/** A file to work on, and how. */
export interface Target {
  readonly file: string;
  /** A file that the user named is read even if it is minified or generated. */
  readonly isNamed: boolean;
  readonly config: FileConfig;
}

export interface Plan {
  readonly targets: readonly Target[];
  readonly skips: readonly Skip[];
  readonly failures: readonly Failure[];
  /** Configs that could not be followed. */
  readonly warnings: readonly Failure[];
}

/** Decides, from the paths, the flags and the project's ESLint configs, which files to work on. */
export async function planFor(command: Shared, pool: Pool): Promise<Plan> {
  const found = findFiles(command.paths, command.ignorePatterns);
  const { configs, warnings } = await lookUpConfigs(command.configLookup ? found.files : [], pool);
  const skips = Array.from(found.skips, ([file, skip]): Skip => ({ file, skip }));
  const targets: Target[] = [];
  for (const { file, root } of found.files) {
    const config = configs.get(file) ?? {};
    if (config === "ignored") skips.push({ file, skip: "config" });
    else {
      const settings = merged(config.settings ?? {}, command.settings);
      targets.push({ file, isNamed: root === undefined, config: { ...config, settings } });
    }
  }
  return { targets, skips, failures: found.failures, warnings };
}

/**
 * Asks the outermost configs first. As in ESLint, a walk does not enter a folder that one of them ignores, so the
 * config of a vendored package is neither followed nor run.
 */
async function lookUpConfigs(files: readonly FoundFile[], pool: Pool) {
  const finder = new ConfigFinder();
  const configs = new Map<string, FileConfig | "ignored">();
  const warnings = new Map<string, Failure>();
  let pending = files.map((found) => ({ file: found.file, chain: finder.configsFor(found) }));
  while ((pending = pending.filter(({ file, chain }) => chain.length > 0 && !configs.has(file))).length > 0) {
    const configFile = pending[0]!.chain[0]!;
    const group = pending.filter(({ chain }) => chain[0] === configFile);
    // A made-up file stands for the folder of the next config. It is ignored only with all that is beside it.
    const asked = group.flatMap(({ file, chain: [, next] }) => [file, next ? path.join(next, "../any.any") : file]);
    const [reply] = await pool.run([{ kind: "config", file: configFile, files: asked }]);
    const { answers = [], warning } =
      "cause" in reply! ? { warning: configWarning(configFile, "it", reply.cause) } : reply!;
    if (warning) warnings.set(configFile, warning);
    for (const [index, { file, chain }] of group.entries()) {
      const [answer = {}, forFolder] = answers.slice(index * 2, index * 2 + 2);
      chain.shift();
      if (chain.length === 0 || (answer === "ignored" && forFolder === "ignored")) configs.set(file, answer);
    }
  }
  return { configs, warnings: [...warnings.values()] };
}

/** Flags add to the config's lists, and overrule its `report`. */
function merged(config: UserSettings, flags: UserSettings): UserSettings {
  return {
    ...config,
    runtimeModules: [...(config.runtimeModules ?? []), ...(flags.runtimeModules ?? [])],
    jsonSinks: [...(config.jsonSinks ?? []), ...(flags.jsonSinks ?? [])],
    report: flags.report ?? config.report,
  };
}
