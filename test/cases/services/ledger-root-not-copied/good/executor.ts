import { clone, kind, make, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Executor } from "./messages.js";

export class ChecksumExecutor implements Executor {
  private readonly root = make(kind.byte, 4);

  async apply(entries: string[]): Promise<Slice<number>> {
    for (const entry of entries) {
      for (let i = 0; i < entry.length; i++)
        this.root.set(i % 4, (this.root.get(i % 4) * 31 + entry.charCodeAt(i)) & 255);
    }
    return clone(this.root);
  }
}
