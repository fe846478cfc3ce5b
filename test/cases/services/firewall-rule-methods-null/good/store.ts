import { kind, orEmpty, unmarshal } from "eslint-plugin-slicecheck/runtime";
import { Rule, type Policy } from "./policy.js";

export interface Table {
  read(key: string): Promise<string | undefined>;
}

export class PolicyStore {
  constructor(private readonly table: Table) {}

  async load(name: string): Promise<Policy | undefined> {
    const stored = await this.table.read(name);
    if (stored === undefined) return undefined;
    const rules = orEmpty(unmarshal(stored, kind.slice(Rule)));
    for (const rule of rules) rule.methods = orEmpty(rule.methods);
    return { name, rules };
  }
}
