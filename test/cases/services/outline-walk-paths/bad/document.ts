import { append, len, nil } from "eslint-plugin-slicecheck/runtime";
import type { Change, Journal } from "./journal.js";
import { Section } from "./tree.js";

export class Outline {
  private readonly root = new Section("");
  private revision = 0;

  constructor(private readonly journal: Journal) {}

  touch(location: string): void {
    let section = this.root;
    for (const title of location.split("/")) section = section.child(title);
    section.dirty = true;
  }

  async commit(): Promise<number> {
    let changes = nil<Change>();
    for (const [trail, section] of this.root.descendants()) { // expect: no-append-aliasing
      if (!section.dirty) continue;
      section.dirty = false;
      changes = append(changes, { trail, revision: this.revision + 1 }); // expect: no-append-aliasing
    }
    if (len(changes) === 0) return this.revision;
    await this.journal.write(changes);
    return ++this.revision;
  }
}
