import { append, nil } from "eslint-plugin-slicecheck/runtime";
import type { Middleware } from "./middleware.js";

export class Group {
  middleware = nil<Middleware>();

  use(...middleware: Middleware[]): void {
    this.middleware = append(this.middleware, ...middleware);
  }
}
