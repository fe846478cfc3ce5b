import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { inject } from "vitest";

/** A folder that all the tests of a run share. They run in separate processes: the first fills it, and the others wait. */
export async function oncePerRun(name: string, fill: (folder: string) => Promise<unknown>): Promise<string> {
  const folder = path.join(inject("runFolder"), name);
  const verdict = `${folder}.verdict`;
  if (mkdirSync(folder, { recursive: true }) !== undefined) {
    const failure = await fill(folder).then(() => "", String);
    writeFileSync(`${verdict}.new`, failure);
    renameSync(`${verdict}.new`, verdict);
  }
  while (!existsSync(verdict)) await setTimeout(200);
  const failure = readFileSync(verdict, "utf8");
  if (failure) throw new Error(`Could not prepare "${name}": ${failure}`);
  return folder;
}
