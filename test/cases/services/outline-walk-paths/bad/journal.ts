import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Change {
  trail: Slice<string>;
  revision: number;
}

export interface Journal {
  write(changes: Slice<Change>): Promise<void>;
}

export class ConsoleJournal implements Journal {
  async write(changes: Slice<Change>): Promise<void> {
    for (const { trail, revision } of changes) console.log(`r${revision}`, trail.join(" > "));
  }
}
