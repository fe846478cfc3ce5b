import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import type { Catalogue } from "./catalogue.js";
import { missingDependencies } from "./dependencies.js";

export async function install(catalogue: Catalogue, id: string, installed: Set<string>): Promise<void> {
  const [root] = await catalogue.getMany(sliceOf(id));
  for (const addon of [...(await missingDependencies(catalogue, root, installed)), root]) {
    installed.add(addon.id);
    console.log(`installed "${addon.id}"`);
  }
}
