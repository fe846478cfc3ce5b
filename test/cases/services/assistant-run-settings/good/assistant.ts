import { append, appendAll, clip, clone, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Provider } from "./provider.js";
import { lastOf, type Setting } from "./settings.js";

export interface AssistantConfig {
  tools: string[];
  settings?: Slice<Setting>;
}

export class Assistant {
  private readonly shared: Slice<Setting>;

  constructor(
    private readonly provider: Provider,
    config: AssistantConfig,
  ) {
    let shared = clone(config.settings ?? nil<Setting>());
    for (const name of config.tools) shared = append(shared, { type: "tool", name });
    this.shared = shared;
  }

  async ask(question: string, settings: Slice<Setting> = nil()): Promise<string> {
    const prepared = await this.prepare(settings);
    return this.provider.answer(question, prepared);
  }

  private async prepare(settings: Slice<Setting>): Promise<Slice<Setting>> {
    if (len(this.shared) !== 0) settings = appendAll(clone(this.shared), settings);
    if (!lastOf(settings, "thread")) {
      const id = await this.provider.openThread();
      settings = append(clip(settings), { type: "thread", id });
    }
    return settings;
  }
}
