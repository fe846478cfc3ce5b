import { append, appendAll, clear, len, nil, remove } from "eslint-plugin-slicecheck/runtime";

export interface Connection {
  readonly id: number;
  close(): Promise<void>;
}

interface Idle {
  connection: Connection;
  since: number;
}

interface Waiter {
  owner: string;
  resolve(connection: Connection): void;
  reject(error: Error): void;
}

export class ConnectionPool {
  private idle = nil<Idle>();
  private waiters = nil<Waiter>();
  private open = 0;

  constructor(
    private readonly dial: () => Promise<Connection>,
    private readonly limit: number,
  ) {}

  async acquire(owner: string): Promise<Connection> {
    const last = len(this.idle) - 1;
    if (last >= 0) {
      const { connection } = this.idle.get(last);
      this.idle = remove(this.idle, last, last + 1);
      return connection;
    }
    if (this.open < this.limit) {
      this.open++;
      try {
        return await this.dial();
      } catch (error) {
        this.open--;
        throw error;
      }
    }
    return new Promise((resolve, reject) => {
      this.waiters = append(this.waiters, { owner, resolve, reject });
    });
  }

  release(connection: Connection, now: number): void {
    if (len(this.waiters) === 0) {
      this.idle = append(this.idle, { connection, since: now });
      return;
    }
    const first = this.waiters.get(0);
    clear(this.waiters.slice(0, 1));
    this.waiters = this.waiters.slice(1);
    first.resolve(connection);
  }

  cancel(owner: string): void {
    for (let i = 0; i < len(this.waiters); i++) {
      const waiter = this.waiters.get(i);
      if (waiter.owner !== owner) continue;
      this.waiters = appendAll(this.waiters.slice(0, i), this.waiters.slice(i + 1));
      i--;
      waiter.reject(new Error(`${owner} gave up`));
    }
  }

  async sweep(olderThan: number): Promise<number> {
    let count = 0;
    while (count < len(this.idle) && this.idle.get(count).since < olderThan) count++;
    // The two parts cannot grow into each other, so the pool may be used while these close.
    const expired = this.idle.slice(0, count, count);
    this.idle = this.idle.slice(count);
    this.open -= count;
    for (const { connection } of expired) await connection.close();
    return len(expired);
  }
}
