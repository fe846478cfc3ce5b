import type { Slice } from "eslint-plugin-slicecheck/runtime";
import { lastOf, type Setting } from "./settings.js";

export interface Provider {
  openThread(): Promise<string>;
  answer(question: string, settings: Slice<Setting>): Promise<string>;
}

export class EchoProvider implements Provider {
  private threads = 0;

  async openThread(): Promise<string> {
    return `t${++this.threads}`;
  }

  async answer(question: string, settings: Slice<Setting>): Promise<string> {
    await new Promise((resolve) => setImmediate(resolve));
    return `[${lastOf(settings, "thread")?.id}] ${question}`;
  }
}
