import { copy, from, kind } from "eslint-plugin-slicecheck/runtime";
import { BeaconListener } from "./listener.js";
import { Mailbox, type Datagrams, type Packet } from "./socket.js";
import { drainNewerPackets } from "./successor.js";

const wire = [
  [5, 1, 1],
  [4, 9, 9],
];
const socket: Datagrams = {
  async receive(into) {
    const bytes = wire.shift();
    return bytes && { size: copy(into, from(bytes, kind.byte)), sender: `peer${wire.length}` };
  },
};
const mailbox = new Mailbox<Packet>(8);
await new BeaconListener(socket, mailbox).readLoop();
console.log(drainNewerPackets(mailbox));
