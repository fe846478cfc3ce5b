import { writeFileSync } from "node:fs";
import path from "node:path";
import { oncePerRun } from "../support/once.js";
import { manifest, packedTarball } from "../support/packed.js";
import { runUnlessStalled } from "../support/stalls.js";

/** A package at the version that this repository develops with, as `npm install` takes it. */
export const pinned = (name: string): string => `${name}@${manifest.devDependencies[name]}`;

const QUIET_AND_QUICK = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_loglevel: "error",
  npm_config_fetch_timeout: "45000",
  npm_config_fetch_retry_mintimeout: "1000",
  npm_config_fetch_retry_maxtimeout: "5000",
};

/** Runs a shell line that may download packages. */
export function online(cwd: string, line: string, limitMs = 180_000): Promise<string> {
  // What `npm run` tells its scripts of this package would mislead an npm in another.
  const outside = Object.entries(process.env).filter(([name]) => !/^npm_(package_|config_local_prefix)/.test(name));
  return runUnlessStalled(line, { cwd, env: { ...Object.fromEntries(outside), ...QUIET_AND_QUICK }, limitMs });
}

/** A project with the plugin's tarball and these packages. Callers that give the same name share it. */
export async function projectWith(name: string, packages: readonly string[]): Promise<string> {
  const tarball = await packedTarball();
  return oncePerRun(name, async (folder) => {
    writeFileSync(path.join(folder, "package.json"), JSON.stringify({ name, private: true, type: "module" }));
    await online(folder, `npm install --ignore-scripts "${tarball}" ${packages.join(" ")}`);
  });
}

export const withEslint9 = () =>
  projectWith("eslint-9", [
    ...["eslint@9", "typescript@5", pinned("typescript-eslint"), pinned("@types/node")],
    ...["@babel/eslint-parser@7", "@babel/core@7"],
  ]);

export const withEslint10 = () =>
  projectWith("eslint-10", [
    ...[pinned("eslint"), "typescript@6", pinned("typescript-eslint"), pinned("@types/node")],
    ...["@babel/eslint-parser@8", "@babel/core@8"],
  ]);
