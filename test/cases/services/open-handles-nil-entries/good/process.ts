import { kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";
import { readHandles, type ProcFs } from "./procfs.js";

export class WatchedProcess {
  constructor(
    private readonly fs: ProcFs,
    readonly pid: number,
  ) {}

  handleCount(): number {
    return readHandles(this.fs, this.pid)[0];
  }

  openFiles(): Slice<string> {
    const [, handles] = readHandles(this.fs, this.pid);
    const files = make(kind.string, len(handles));
    for (const [i, handle] of handles.entries()) files.set(i, `${handle!.descriptor} ${handle!.target}`);
    return files;
  }
}
