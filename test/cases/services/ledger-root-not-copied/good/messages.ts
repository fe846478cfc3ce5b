import { kind, type Infer, type Slice } from "eslint-plugin-slicecheck/runtime";

export const ApplyReply = kind.struct({ root: kind.slice(kind.byte), applied: kind.int });
export type ApplyReply = Infer<typeof ApplyReply>;

export interface Executor {
  apply(entries: string[]): Promise<Slice<number>>;
}
