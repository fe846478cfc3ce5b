import { append, kind, make, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Logger } from "./logger.js";
import type { Attr } from "./sink.js";

export interface Signer {
  sign(domain: string): Promise<string>;
}

export class Issuer {
  constructor(
    private readonly log: Logger,
    private readonly primary: Signer,
    private readonly standby: Signer,
  ) {}

  async issue(account: string, domain: string): Promise<string> {
    let subject = make(kind.ref<Attr>(), 0, 4) as Slice<Attr>;
    subject = append(subject, { key: "account", value: account }, { key: "domain", value: domain });
    const summary = append(subject, { key: "profile", value: domain.startsWith("*") ? "wildcard" : "plain" });
    let serial: string;
    try {
      serial = await this.primary.sign(domain);
    } catch (error) {
      this.log.failure("primary signer failed", error as Error, subject);
      serial = await this.standby.sign(domain);
    }
    this.log.info(`issued ${serial}`, summary);
    return serial;
  }
}
