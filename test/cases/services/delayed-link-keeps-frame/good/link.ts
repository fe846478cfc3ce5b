import { len, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Link {
  /** The caller may use `frame` again as soon as this returns. */
  write(frame: Slice<number>): number;
}

export class LoggingLink implements Link {
  write(frame: Slice<number>): number {
    console.log("wire:", frame.join(" "));
    return len(frame);
  }
}
