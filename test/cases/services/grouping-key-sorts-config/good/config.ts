import { from, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface ReportConfig {
  /** In the order in which they are shown. */
  columns: Slice<string>;
  limit: number;
}

export class ConfigStore {
  private readonly reports = new Map<string, ReportConfig>();

  load(name: string, columns: string, limit: number): void {
    this.reports.set(name, { columns: from(columns.split(",")), limit });
  }

  report(name: string): ReportConfig {
    const config = this.reports.get(name);
    if (!config) throw new Error(`no report is called ${name}`);
    return config;
  }
}
