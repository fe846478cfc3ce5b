import { append, appendAll, clear, copy, from, kind, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { GapBuffer } from "./gap.js";

interface Edit {
  at: number;
  removed: Slice<number>;
  added: Slice<number>;
}

const HISTORY = 4;

export class Editor {
  private readonly buffer = new GapBuffer();
  private history = nil<Edit>();
  private applied = 0;
  private scratch = nil(kind.rune);

  replace(at: number, count: number, text: string): void {
    const added = from(
      [...text].map((letter) => letter.codePointAt(0)!),
      kind.rune,
    );
    const removed = this.buffer.splice(at, count, added);
    clear(this.history.slice(this.applied));
    this.history = this.history.slice(0, this.applied);

    const last = this.history.at(-1);
    if (last && count === 0 && len(added) === 1 && at === last.at + len(last.added)) {
      last.added = appendAll(last.added, added);
      return;
    }
    if (len(this.history) === HISTORY) {
      this.history = this.history.slice(0, copy(this.history, this.history.slice(1)));
    }
    this.history = append(this.history, { at, removed, added });
    this.applied = len(this.history);
  }

  undo(): boolean {
    if (this.applied === 0) return false;
    const edit = this.history.get(--this.applied);
    this.buffer.splice(edit.at, len(edit.added), edit.removed);
    return true;
  }

  redo(): boolean {
    if (this.applied === len(this.history)) return false;
    const edit = this.history.get(this.applied++);
    this.buffer.splice(edit.at, len(edit.removed), edit.added);
    return true;
  }

  text(): string {
    this.scratch = this.buffer.appendTo(this.scratch.slice(0, 0));
    return String.fromCodePoint(...this.scratch);
  }
}
