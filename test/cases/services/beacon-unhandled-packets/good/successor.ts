import { Mailbox, type Packet } from "./socket.js";

export function drainNewerPackets(mailbox: Mailbox<Packet>): string[] {
  const seen: string[] = [];
  for (let packet = mailbox.poll(); packet; packet = mailbox.poll()) {
    seen.push(`${packet.sender} speaks v${packet.data.get(0)}: ${packet.data.slice(1).join(" ")}`);
  }
  return seen;
}
