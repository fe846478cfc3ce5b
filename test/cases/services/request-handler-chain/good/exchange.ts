import { len, nil } from "eslint-plugin-slicecheck/runtime";

export type Handler = (exchange: Exchange) => void | Promise<void>;

export class Exchange {
  handlers = nil<Handler>();
  body?: string;
  user?: string;
  private position = 0;

  constructor(readonly url: string) {}

  async run(): Promise<string> {
    while (this.position < len(this.handlers) && this.body === undefined) {
      await this.handlers.get(this.position++)(this);
    }
    return this.body ?? "204";
  }
}
