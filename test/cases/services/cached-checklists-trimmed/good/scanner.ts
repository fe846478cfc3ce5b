import { Library } from "./library.js";
import { Plan } from "./plan.js";

export class Scanner {
  constructor(private readonly library: Library) {}

  async scan(skipped: string[]): Promise<string[]> {
    const plan = new Plan();
    plan.fill(await this.library.checklists(), new Set(skipped));
    return [...plan.checks.values()].map(({ id, probes }) => `${id}: ${probes.join(" ")}`);
  }
}
