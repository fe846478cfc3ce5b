import { VaultHeader } from "./header.js";
import { parseRecipients } from "./keys.js";

export function rotate(header: VaultHeader, flags: { revoke?: string }): string[] {
  if (flags.revoke) header.revoke(parseRecipients(flags.revoke));
  const lines: string[] = [];
  for (const { scheme, recipients } of header.rings) {
    for (const recipient of recipients) lines.push(`sealed for ${scheme}:${recipient.id()}`);
  }
  if (lines.length === 0) throw new Error("nobody could open this vault");
  return lines;
}
