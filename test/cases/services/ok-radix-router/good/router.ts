import { append, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { RouteNode, type Param } from "./tree.js";

export class Call {
  params = nil<Param>();

  param(name: string): string {
    for (const param of this.params) if (param.name === name) return param.value;
    return "";
  }
}

/** The call is recycled when the promise settles. */
export type Action = (call: Call) => Promise<string>;
export type Filter = (next: Action) => Action;

export class Mux {
  private idle = nil<Call>();

  constructor(
    private readonly root = new RouteNode<Action>(""),
    private readonly filters: Slice<Filter> = nil(),
  ) {}

  with(...filters: Filter[]): Mux {
    const count = len(this.filters);
    return new Mux(this.root, append(this.filters.slice(0, count, count), ...filters));
  }

  route(pattern: string, action: Action): void {
    for (let i = len(this.filters) - 1; i >= 0; i--) action = this.filters.get(i)(action);
    this.root.add(pattern, action);
  }

  async serve(path: string): Promise<string> {
    const call = this.idle.at(-1) ?? new Call();
    this.idle = this.idle.slice(0, Math.max(0, len(this.idle) - 1));
    try {
      const action = this.root.find(path, call);
      return action ? await action(call) : "404";
    } finally {
      call.params = call.params.slice(0, 0);
      this.idle = append(this.idle, call);
    }
  }
}
