import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { SourceError } from "../../driver/source-error.js";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Swaps a file's bytes for new ones in one step, keeping its mode and owner.
 * (`write-file-atomic` does not notice a short write, so on a full disk it would cut the file off.)
 */
export function replaceFile(file: string, before: Uint8Array, after: Uint8Array): void {
  assertReplaceable(file);
  const { mode, uid, gid } = fs.statSync(file);
  const temporary = path.join(path.dirname(file), `.slicecheck-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, after, { flag: "wx", mode: 0o600, flush: true });
    keepOwner(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    if (!fs.readFileSync(file).equals(before)) throw new SourceError("changed while it was being fixed: run again");
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

export function assertReplaceable(file: string): void {
  // A rename would get past a read-only mode.
  fs.accessSync(file, fs.constants.W_OK);
  fs.accessSync(path.dirname(file), fs.constants.W_OK);
}

/** Runs a step for each item, and lets an interrupt end the process only between steps, when no temporary file exists. */
export async function forEachUninterrupted<T>(items: Iterable<T>, step: (item: T) => void): Promise<void> {
  const release = () => INTERRUPTS.forEach((signal) => process.off(signal, passOn));
  const passOn = (signal: NodeJS.Signals) => {
    release();
    process.kill(process.pid, signal);
  };
  INTERRUPTS.forEach((signal) => process.on(signal, passOn));
  try {
    for (const item of items) {
      step(item);
      await setImmediate();
    }
  } finally {
    release();
  }
}

function keepOwner(file: string, uid: number, gid: number): void {
  try {
    fs.chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems have no owners.
  }
}
