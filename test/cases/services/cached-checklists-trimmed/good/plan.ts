import { append, empty, kind, len, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Check, Checklist } from "./model.js";

export class Plan {
  readonly checks = new Map<string, Check>();

  fill(checklists: Slice<Checklist>, skipped: Set<string>): void {
    for (const checklist of checklists) {
      for (let i = 0; i < len(checklist.checks); i++) {
        const check = { ...checklist.checks.get(i) };
        let usable = empty(kind.string);
        for (const probe of check.probes) if (!skipped.has(probe)) usable = append(usable, probe);
        if (len(usable) === 0) continue;
        check.probes = usable;
        this.checks.set(check.id, check);
      }
    }
  }
}
