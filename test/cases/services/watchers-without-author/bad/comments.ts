import { len } from "eslint-plugin-slicecheck/runtime";
import { without } from "./lists.js";
import { Tickets } from "./tickets.js";

export interface Mailer {
  send(to: string[], text: string): Promise<void>;
}

export class Comments {
  constructor(
    private readonly tickets: Tickets,
    private readonly mailer: Mailer,
  ) {}

  async post(id: number, author: string, text: string): Promise<void> {
    const ticket = this.tickets.find(id);
    const recipients = without(ticket.watchers, author); // expect: no-alias-mutation|no-stale-slice
    if (len(recipients) > 0) await this.mailer.send(recipients.toArray(), `#${id} ${author}: ${text}`);
  }
}
