import { appendAll, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Recipient } from "./keys.js";

export interface KeyRing {
  scheme: string;
  recipients: Slice<Recipient>;
}

export class VaultHeader {
  constructor(readonly rings: Slice<KeyRing>) {}

  revoke(unwanted: Slice<Recipient>): void {
    for (const ring of this.rings) {
      for (const [i, recipient] of ring.recipients.entries()) { // expect: no-stale-slice|no-append-aliasing
        for (const other of unwanted) {
          if (recipient.id() !== other.id()) continue;
          ring.recipients = appendAll(ring.recipients.slice(0, i), ring.recipients.slice(i + 1)); // expect: no-stale-slice|no-append-aliasing
        }
      }
    }
  }
}
