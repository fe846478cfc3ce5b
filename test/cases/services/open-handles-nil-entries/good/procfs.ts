import { append, kind, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface ProcFs {
  names(folder: string): string[];
  linkTarget(path: string): string | undefined;
}

export interface Handle {
  descriptor: number;
  target: string;
}

export function readHandles(fs: ProcFs, pid: number): [count: number, handles: Slice<Handle | null>] {
  const folder = `${pid}/fd`;
  const names = fs.names(folder);
  const count = names.length;
  let handles = make(kind.ref<Handle>(), 0, count);
  for (const name of names) {
    const target = fs.linkTarget(`${folder}/${name}`);
    if (target === undefined) continue;
    handles = append(handles, { descriptor: Number(name), target });
  }
  return [count, handles];
}
