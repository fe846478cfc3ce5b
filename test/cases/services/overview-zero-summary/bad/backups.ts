import { append, make } from "eslint-plugin-slicecheck/runtime";
import { Backup, BackupSummary } from "./wire.js";

export interface BackupAgent {
  list(host: string): Promise<Backup[]>;
}

const SHOWN = 3;

export async function summariseBackups(agent: BackupAgent, host: string): Promise<BackupSummary> {
  let backups: Backup[];
  try {
    backups = await agent.list(host);
  } catch {
    return BackupSummary.of(); // expect: no-nil-json
  }
  const summary = BackupSummary.of({ total: backups.length });
  summary.latest = make(Backup, 0, SHOWN);
  for (const backup of backups.slice(-SHOWN)) summary.latest = append(summary.latest, backup);
  return summary;
}
