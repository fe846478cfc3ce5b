import { LedgerService } from "./service.js";

export async function submit(service: LedgerService, ...entries: string[]): Promise<string> {
  const { root, applied } = await service.apply(entries);
  return `${applied} applied, root 0x${root.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}
