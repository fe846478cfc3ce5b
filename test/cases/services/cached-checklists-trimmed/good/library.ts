import { clone, kind, unmarshal, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Checklist } from "./model.js";

export class Library {
  private cached?: Slice<Checklist>;

  constructor(private readonly download: () => Promise<string>) {}

  async checklists(): Promise<Slice<Checklist>> {
    this.cached ??= unmarshal(await this.download(), kind.slice(Checklist));
    return clone(this.cached);
  }
}
