import { changesBetween } from "./changes.js";
import { Started, type Notifier } from "./events.js";

export interface Host {
  list(): Promise<Set<string>>;
  upload(name: string): Promise<void>;
  erase(name: string): Promise<void>;
}

export class Deployer {
  constructor(
    private readonly host: Host,
    private readonly notifier: Notifier,
  ) {}

  async deploy(local: Set<string>): Promise<void> {
    const changes = changesBetween(local, await this.host.list());
    this.notifier.notify(new Started(changes.uploads, changes.removals));
    for (const name of changes.uploads) await this.host.upload(name);
    for (const name of changes.removals) await this.host.erase(name);
  }
}
