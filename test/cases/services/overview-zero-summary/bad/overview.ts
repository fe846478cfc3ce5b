import { marshal } from "eslint-plugin-slicecheck/runtime";
import { summariseBackups, type BackupAgent } from "./backups.js";
import { Overview } from "./wire.js";

export class OverviewPage {
  constructor(
    private readonly agent: BackupAgent,
    private readonly write: (body: string) => void,
  ) {}

  async handle(host: string): Promise<void> {
    const overview = Overview.of({ host }); // expect: no-nil-json
    overview.backups = await summariseBackups(this.agent, host); // expect: no-nil-json
    this.write(marshal(overview, { kind: Overview })); // expect: no-nil-json
  }
}
