import { empty } from "eslint-plugin-slicecheck/runtime";
import { Side, type Fill } from "./side.js";

export class Book {
  private readonly bids = new Side(1);
  private readonly asks = new Side(-1);
  private fills = empty<Fill>();

  place(side: "buy" | "sell", id: string, price: number, quantity: number): string {
    const order = { id, price, quantity };
    const [own, other] = side === "buy" ? [this.bids, this.asks] : [this.asks, this.bids];
    this.fills = other.appendFills(this.fills.slice(0, 0), order);
    if (order.quantity > 0) own.rest(order);
    return JSON.stringify({ id, fills: this.fills });
  }

  cancel(id: string): boolean {
    return this.bids.cancel(id) || this.asks.cancel(id);
  }

  snapshot(): string {
    return JSON.stringify({ bids: this.bids.depth(5), asks: this.asks.depth(5) });
  }
}
