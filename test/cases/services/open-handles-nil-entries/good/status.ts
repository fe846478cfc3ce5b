import { WatchedProcess } from "./process.js";

export function statusLines(watched: WatchedProcess, verbose: boolean): string[] {
  const lines = [`pid ${watched.pid}: ${watched.handleCount()} handles`];
  if (verbose) lines.push(...watched.openFiles());
  return lines;
}
