import type { Slice } from "eslint-plugin-slicecheck/runtime";
import { CommandGroup } from "./group.js";
import { runHooks, type Hook } from "./hooks.js";

export class Program {
  private readonly table = new Map<string, Slice<Hook | null>>();
  readonly root = new CommandGroup("", this.table);

  run(command: string, ...args: string[]): void {
    const hooks = this.table.get(command);
    if (!hooks) throw new Error(`unknown command: ${command}`);
    runHooks(hooks, args);
  }
}
