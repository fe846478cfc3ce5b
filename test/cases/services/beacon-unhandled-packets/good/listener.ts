import { clone, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Mailbox, type Datagrams, type Packet } from "./socket.js";

const MAX_PACKET = 64;
const VERSION = 4;

export class BeaconListener {
  readonly peers = new Set<string>();

  constructor(
    private readonly socket: Datagrams,
    private readonly unhandled?: Mailbox<Packet>,
  ) {}

  async readLoop(): Promise<void> {
    const buffer = make(kind.byte, MAX_PACKET);
    for (;;) {
      const read = await this.socket.receive(buffer);
      if (!read) return;
      if (!this.handle(read.sender, buffer.slice(0, read.size))) {
        this.unhandled?.offer({ data: clone(buffer.slice(0, read.size)), sender: read.sender });
      }
    }
  }

  private handle(sender: string, data: Slice<number>): boolean {
    if (len(data) === 0 || data.get(0) !== VERSION) return false;
    this.peers.add(sender);
    return true;
  }
}
