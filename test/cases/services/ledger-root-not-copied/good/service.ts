import { copy, kind, len, make } from "eslint-plugin-slicecheck/runtime";
import { ApplyReply, type Executor } from "./messages.js";

export class LedgerService {
  constructor(private readonly executor: Executor) {}

  async apply(entries: string[]): Promise<ApplyReply> {
    const root = await this.executor.apply(entries);
    const reply = ApplyReply.of({ applied: entries.length, root: make(kind.byte, len(root)) });
    copy(reply.root, root);
    return reply;
  }
}
