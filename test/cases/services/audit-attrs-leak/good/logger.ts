import { append, clip, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Attr, Sink } from "./sink.js";

export class Logger {
  constructor(private readonly sink: Sink) {}

  info(message: string, attrs: Slice<Attr>): void {
    this.sink.emit("INFO", message, attrs);
  }

  failure(message: string, cause: Error, attrs: Slice<Attr>): void {
    this.sink.emit("ERROR", message, append(clip(attrs), { key: "error", value: cause.message }));
  }
}
