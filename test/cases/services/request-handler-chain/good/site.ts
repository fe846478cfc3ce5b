import { append, nil } from "eslint-plugin-slicecheck/runtime";
import type { Handler } from "./exchange.js";
import { Router } from "./router.js";

export class Site {
  handlers = nil<Handler>();
  readonly router = new Router(this);

  use(handler: Handler): this {
    this.handlers = append(this.handlers, handler);
    return this;
  }

  serve(url: string): Promise<string> {
    return this.router.dispatch(url);
  }
}
