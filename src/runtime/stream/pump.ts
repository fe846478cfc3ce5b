/** Where a stream's input comes from. */
export interface Supply<In> {
  next(): IteratorResult<In> | Promise<IteratorResult<In>>;
  /** Lets go of the source before its end. */
  close(): unknown;
}

export const STARVED = Symbol("starved");
export const DONE = Symbol("done");

/** Turns inputs into outputs, and never waits. */
export interface Machine<In, Out> {
  /** The next output, or that it needs to be fed, or that there are no more. */
  next(): Out | typeof STARVED | typeof DONE;
  feed(input: In): void;
  /** Says that there are no more inputs. */
  finish(): void;
}

/**
 * Runs a machine as an async iterator. It takes an input only when an output is asked for and cannot be made without
 * one, and it closes the supply when it is stopped or fails.
 *
 * An async generator would cost three promises for each output, and would not close the supply if it were stopped
 * before its first output or while it waits.
 */
export class Pump<In, Out> implements AsyncIterableIterator<Out> {
  private isOver = false;
  private isSupplyOpen = true;
  /** Calls of `next` that have not settled, and the last of them. */
  private waiting = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly supply: Supply<In>,
    private readonly machine: Machine<In, Out>,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Out>> {
    if (this.waiting > 0 || this.isOver) return this.enqueue(() => this.produce());
    try {
      const value = this.machine.next();
      if (value !== STARVED && value !== DONE) return Promise.resolve({ value, done: false });
      return this.enqueue(() => this.produce());
    } catch (error) {
      return this.enqueue(() => this.fail(error));
    }
  }

  async return(): Promise<IteratorResult<Out>> {
    this.isOver = true;
    await this.closeSupply();
    return { value: undefined, done: true };
  }

  private enqueue(work: () => Promise<IteratorResult<Out>>): Promise<IteratorResult<Out>> {
    const result = (this.waiting++ > 0 ? this.queue.then(work, work) : work()).finally(() => this.waiting--);
    this.queue = result;
    return result;
  }

  private async produce(): Promise<IteratorResult<Out>> {
    try {
      while (!this.isOver) {
        const value = this.machine.next();
        if (value === DONE) break;
        if (value !== STARVED) return { value, done: false };
        const input = await this.take();
        if (this.isOver) break;
        if (input.done) this.machine.finish();
        else this.machine.feed(input.value);
      }
    } catch (error) {
      // Closing a source makes a read that is waiting on it fail.
      if (!this.isOver) return this.fail(error);
    }
    return this.return();
  }

  private async take(): Promise<IteratorResult<In>> {
    try {
      const input = await this.supply.next();
      if (input.done) this.isSupplyOpen = false;
      return input;
    } catch (error) {
      this.isSupplyOpen = false;
      throw error;
    }
  }

  private async fail(error: unknown): Promise<never> {
    // As in `for await`, an error in closing must not hide the one that caused it.
    await this.return().catch(() => {});
    throw error;
  }

  private async closeSupply(): Promise<void> {
    if (!this.isSupplyOpen) return;
    this.isSupplyOpen = false;
    await this.supply.close();
  }
}
