import { append, concat, copy, len, make, nil, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";
import { hookKind, type Hook } from "./hooks.js";

export class CommandGroup {
  hooks = nil<Hook | null>();

  constructor(
    private readonly prefix: string,
    private readonly table: Map<string, Slice<Hook | null>>,
  ) {}

  before(...hooks: Hook[]): void {
    this.hooks = append(this.hooks, ...hooks);
  }

  command(name: string, action: Hook): void {
    this.table.set(this.prefix + name, concat(this.hooks, sliceOf<Hook | null>(action)));
  }

  group(name: string, ...hooks: Hook[]): CommandGroup {
    const inner = new CommandGroup(`${this.prefix}${name} `, this.table);
    if (hooks.length === 0) {
      inner.hooks = make(hookKind, len(this.hooks));
      copy(inner.hooks, this.hooks);
      return inner;
    }
    inner.hooks = make(hookKind, len(this.hooks));
    copy(inner.hooks, this.hooks);
    inner.before(...hooks);
    return inner;
  }
}
