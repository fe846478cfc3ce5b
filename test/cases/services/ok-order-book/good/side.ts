import {
  append,
  insert,
  kind,
  len,
  make,
  nil,
  remove,
  removeWhere,
  type Slice,
} from "eslint-plugin-slicecheck/runtime";

export interface Order {
  readonly id: string;
  readonly price: number;
  quantity: number;
}

export interface Fill {
  maker: string;
  price: number;
  quantity: number;
}

interface Level {
  price: number;
  orders: Slice<Order>;
}

/** The best price is last, so that a used-up level is dropped from the end. */
export class Side {
  private levels = nil<Level>();
  private spareQueues = nil<Slice<Order>>();

  constructor(private readonly sign: 1 | -1) {}

  rest(order: Order): void {
    let at = len(this.levels);
    while (at > 0 && this.sign * (this.levels.get(at - 1).price - order.price) >= 0) at--;
    if (at === len(this.levels) || this.levels.get(at).price !== order.price) {
      this.levels = insert(this.levels, at, { price: order.price, orders: this.takeQueue() });
    }
    const level = this.levels.get(at);
    level.orders = append(level.orders, order);
  }

  private takeQueue(): Slice<Order> {
    const count = len(this.spareQueues);
    if (count === 0) return nil();
    const queue = this.spareQueues.get(count - 1);
    this.spareQueues = this.spareQueues.slice(0, count - 1);
    return queue;
  }

  private retire(at: number): void {
    this.spareQueues = append(this.spareQueues, this.levels.get(at).orders.slice(0, 0));
    this.levels = remove(this.levels, at, at + 1);
  }

  appendFills(fills: Slice<Fill>, taker: Order): Slice<Fill> {
    for (let at = len(this.levels) - 1; at >= 0 && taker.quantity > 0; at--) {
      const level = this.levels.get(at);
      if (this.sign * (level.price - taker.price) < 0) break;
      let finished = 0;
      for (const maker of level.orders) {
        const quantity = Math.min(maker.quantity, taker.quantity);
        if (quantity === 0) break;
        fills = append(fills, { maker: maker.id, price: level.price, quantity });
        taker.quantity -= quantity;
        maker.quantity -= quantity;
        if (maker.quantity === 0) finished++;
      }
      level.orders = remove(level.orders, 0, finished);
      if (len(level.orders) === 0) this.retire(at);
    }
    return fills;
  }

  cancel(id: string): boolean {
    for (const [at, level] of this.levels.entries()) {
      const before = len(level.orders);
      level.orders = removeWhere(level.orders, (order) => order.id === id);
      if (len(level.orders) === before) continue;
      if (len(level.orders) === 0) this.retire(at);
      return true;
    }
    return false;
  }

  depth(count: number): Slice<string> {
    const best = this.levels.slice(Math.max(0, len(this.levels) - count));
    const lines = make(kind.string, len(best));
    for (const [i, { price, orders }] of best.entries()) {
      lines.set(len(best) - 1 - i, `${price}x${orders.map((order) => order.quantity).join("+")}`);
    }
    return lines;
  }
}
