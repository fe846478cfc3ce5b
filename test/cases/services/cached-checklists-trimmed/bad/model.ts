import { kind, type Infer } from "eslint-plugin-slicecheck/runtime";

export const Check = kind.struct({ id: kind.string, probes: kind.slice(kind.string) });
export type Check = Infer<typeof Check>;

export const Checklist = kind.struct({ name: kind.string, checks: kind.slice(Check) });
export type Checklist = Infer<typeof Checklist>;
