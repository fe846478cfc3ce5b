import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Datagrams {
  /** Fills the start of `into`. Nothing means that the socket is closed. */
  receive(into: Slice<number>): Promise<{ size: number; sender: string } | undefined>;
}

export interface Packet {
  data: Slice<number>;
  sender: string;
}

export class Mailbox<T> {
  private readonly items: T[] = [];

  constructor(private readonly limit: number) {}

  offer(item: T): boolean {
    return this.items.length < this.limit && this.items.push(item) > 0;
  }

  poll(): T | undefined {
    return this.items.shift();
  }
}
