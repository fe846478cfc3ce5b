import { append } from "eslint-plugin-slicecheck/runtime";
import type { Settings, Step } from "./types.js";

export class Lane {
  constructor(protected readonly settings: Settings) {}

  use(step: Step): void {
    this.settings.steps = append(this.settings.steps, step);
  }

  register(name: string, work: Step): void {
    const { prefix, steps, table } = this.settings;
    table.set(prefix + name, [...steps, work]);
  }
}
