import { len, type Slice } from "eslint-plugin-slicecheck/runtime";

export type Setting =
  { type: "tool"; name: string } | { type: "thread"; id: string } | { type: "language"; code: string };

export function lastOf<T extends Setting["type"]>(settings: Slice<Setting>, type: T) {
  for (let i = len(settings) - 1; i >= 0; i--) {
    const setting = settings.get(i);
    if (setting.type === type) return setting as Extract<Setting, { type: T }>;
  }
  return undefined;
}
