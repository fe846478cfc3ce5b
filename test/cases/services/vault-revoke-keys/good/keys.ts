import { append, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Recipient {
  id(): string;
}

export class Fingerprint implements Recipient {
  constructor(private readonly hex: string) {}

  id(): string {
    return this.hex.toUpperCase();
  }
}

export function parseRecipients(list: string): Slice<Recipient> {
  let recipients = nil<Recipient>();
  for (const part of list.split(",")) if (part !== "") recipients = append(recipients, new Fingerprint(part.trim()));
  return recipients;
}
