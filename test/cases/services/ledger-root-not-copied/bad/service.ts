import { copy } from "eslint-plugin-slicecheck/runtime";
import { ApplyReply, type Executor } from "./messages.js";

export class LedgerService {
  constructor(private readonly executor: Executor) {}

  async apply(entries: string[]): Promise<ApplyReply> {
    const root = await this.executor.apply(entries);
    const reply = ApplyReply.of({ applied: entries.length }); // expect: no-short-copy
    copy(reply.root, root); // expect: no-short-copy
    return reply;
  }
}
