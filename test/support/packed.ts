import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { packFolder, ROOT, stageRuntime } from "../../scripts/pack-runtime.js";
import { oncePerRun } from "./once.js";

export const manifest = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));

/** The path of the plugin's tarball, packed from `dist` as it stands. */
export async function packedTarball(): Promise<string> {
  const folder = await oncePerRun("tarball", async (destination) => packFolder(ROOT, destination));
  return path.join(folder, readdirSync(folder)[0]!);
}

/**
 * A project laid out as if the plugin, the runtime, ESLint and jscodeshift were installed, made without the network: what
 * would be packed is copied, and what that declares is linked. It is shared: work in a folder inside it.
 */
export function packedProject(): Promise<string> {
  return oncePerRun("project", async (folder) => {
    const inModules = (...names: string[]): string => path.join(folder, "node_modules", ...names);
    const link = (target: string, at: string): void => {
      mkdirSync(path.dirname(at), { recursive: true });
      symlinkSync(target, at, "junction");
    };
    writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
    for (const name of ["package.json", ...manifest.files])
      cpSync(path.join(ROOT, name), inModules(manifest.name, name), { recursive: true });
    for (const name of Object.keys(manifest.dependencies))
      link(path.join(ROOT, "node_modules", name), inModules(manifest.name, "node_modules", name));
    for (const name of Object.keys(manifest.peerDependencies))
      link(path.join(ROOT, "node_modules", name), inModules(name));
    link(inModules("jscodeshift/bin/jscodeshift.js"), inModules(".bin/jscodeshift"));
    chmodSync(inModules(manifest.name, manifest.bin.slicecheck), 0o755);
    link(inModules(manifest.name, manifest.bin.slicecheck), inModules(".bin/slicecheck"));
    stageRuntime(inModules("slicecheck-runtime"));
  });
}
