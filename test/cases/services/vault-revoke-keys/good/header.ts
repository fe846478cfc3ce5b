import { append, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Recipient } from "./keys.js";

export interface KeyRing {
  scheme: string;
  recipients: Slice<Recipient>;
}

export class VaultHeader {
  constructor(readonly rings: Slice<KeyRing>) {}

  revoke(unwanted: Slice<Recipient>): void {
    for (const ring of this.rings) {
      let kept = nil<Recipient>();
      for (const recipient of ring.recipients) {
        if (!unwanted.map((other) => other.id()).includes(recipient.id())) kept = append(kept, recipient);
      }
      ring.recipients = kept;
    }
  }
}
