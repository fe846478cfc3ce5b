import { kind, type Infer } from "eslint-plugin-slicecheck/runtime";

export const Backup = kind.struct({ name: kind.string, megabytes: kind.int });
export type Backup = Infer<typeof Backup>;

export const BackupSummary = kind.struct({ total: kind.int, latest: kind.slice(Backup) });
export type BackupSummary = Infer<typeof BackupSummary>;

export const Overview = kind.struct({ host: kind.string, backups: BackupSummary });
