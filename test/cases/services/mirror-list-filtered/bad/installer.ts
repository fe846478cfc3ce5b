import type { Slice } from "eslint-plugin-slicecheck/runtime";
import type { Mirror } from "./model.js";
import { Resolver } from "./resolver.js";

export interface Manifest {
  mirrors: Slice<Mirror>;
  plugins: string[];
}

export async function planInstall(resolver: Resolver, manifest: Manifest): Promise<string[]> {
  const plan: string[] = [];
  for (const entry of manifest.plugins) {
    const [plugin, pinned] = entry.split("@");
    const found = await resolver.resolve({ plugin, pinned, mirrors: manifest.mirrors }); // expect: no-append-aliasing|no-alias-mutation
    plan.push(found ?? `${plugin} is in no mirror`);
  }
  return plan;
}
