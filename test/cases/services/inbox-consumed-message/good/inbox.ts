import { append, len, nil, remove } from "eslint-plugin-slicecheck/runtime";
import { eventually } from "./retry.js";

export interface Broker {
  subscribe(topic: string, listener: (body: string) => void): void;
}

export class Inbox {
  waiting = nil<string>();
  consumed = nil<string>();

  listen(broker: Broker, topic: string): void {
    broker.subscribe(topic, (body) => {
      this.waiting = append(this.waiting, body);
    });
  }

  take(expected: string): Promise<void> {
    return eventually(3, () => {
      for (let i = 0; i < len(this.waiting); i++) {
        if (this.waiting.get(i) !== expected) continue;
        this.consumed = append(this.consumed, this.waiting.get(i));
        this.waiting = remove(this.waiting, i, i + 1);
        return undefined;
      }
      return `"${expected}" never arrived`;
    });
  }
}
