import { directory, type Addressable } from "./directory.js";

let lastAddress = 0;

export class Actor implements Addressable {
  readonly address = ++lastAddress;
  readonly isLeader: boolean;

  constructor(
    readonly name: string,
    private readonly behaviour: (letter: string, self: Actor) => void,
  ) {
    this.isLeader = directory.enrol(this);
  }

  deliver(letter: string): void {
    this.behaviour(letter, this);
  }
}
