import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Attr {
  key: string;
  value: string;
}

export interface Sink {
  emit(level: string, message: string, attrs: Slice<Attr>): void;
}

export const textSink: Sink = {
  emit(level, message, attrs) {
    console.log(level, message, attrs.map(({ key, value }) => `${key}=${value}`).join(" "));
  },
};
