import { kind, type Slice } from "eslint-plugin-slicecheck/runtime";

export type Hook = (args: string[]) => void;

export const hookKind = kind.ref<Hook>();

export function runHooks(hooks: Slice<Hook | null>, args: string[]): void {
  for (const hook of hooks) hook?.(args);
}
