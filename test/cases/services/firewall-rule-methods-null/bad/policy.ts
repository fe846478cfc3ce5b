import { kind, len, type Infer, type Slice } from "eslint-plugin-slicecheck/runtime";

export const Rule = kind.struct({ pattern: kind.string, methods: kind.slice(kind.string) });
export type Rule = Infer<typeof Rule>;

export interface Policy {
  name: string;
  rules: Slice<Rule>;
}

export function allows(policy: Policy, method: string, url: string): boolean {
  for (const { pattern, methods } of policy.rules) {
    if (url.startsWith(pattern) && (len(methods) === 0 || methods.includes(method))) return true;
  }
  return false;
}
