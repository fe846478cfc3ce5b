import { nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { withOnce } from "./lists.js";

export interface Ticket {
  id: number;
  watchers: Slice<string>;
}

export class Tickets {
  private readonly byId = new Map<number, Ticket>();

  find(id: number): Ticket {
    let ticket = this.byId.get(id);
    if (!ticket) this.byId.set(id, (ticket = { id, watchers: nil() }));
    return ticket;
  }

  watch(id: number, user: string): void {
    const ticket = this.find(id);
    ticket.watchers = withOnce(ticket.watchers, user);
  }
}
