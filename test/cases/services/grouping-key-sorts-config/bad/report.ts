import type { ReportConfig } from "./config.js";
import { GroupKey, type Row } from "./key.js";

export class UniqueRows {
  private key?: GroupKey;
  private readonly rows = new Map<string, Row>();

  constructor(private readonly config: ReportConfig) {}

  start(): void {
    this.key = new GroupKey(this.config.columns); // expect: no-alias-mutation
  }

  add(row: Row): void {
    if (!this.key) throw new Error("the report has not been started");
    if (this.rows.size < this.config.limit) this.rows.set(this.key.of(row), row);
  }

  render(): string[] {
    const { columns } = this.config;
    return [columns.join(";"), ...[...this.rows.values()].map((row) => columns.map((column) => row[column]).join(";"))];
  }
}
