import { append, clone, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Exchange, type Handler } from "./exchange.js";

export class Router {
  private readonly routes = new Map<string, (url: string) => Promise<string>>();

  constructor(private readonly site: { handlers: Slice<Handler> }) {}

  get(path: string, ...handlers: Handler[]): void {
    this.routes.set(path, (url) => {
      const exchange = new Exchange(url);
      exchange.handlers = append(clone(this.site.handlers), ...handlers);
      return exchange.run();
    });
  }

  async dispatch(url: string): Promise<string> {
    const route = this.routes.get(url.split("?")[0]);
    return route ? route(url) : "404";
  }
}
