import { append, clone, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Section {
  readonly children = new Map<string, Section>();
  dirty = false;

  constructor(readonly title: string) {}

  child(title: string): Section {
    let found = this.children.get(title);
    if (!found) this.children.set(title, (found = new Section(title)));
    return found;
  }

  /** This section and everything below it, parents first. */
  *descendants(): Generator<[Slice<string>, Section]> {
    function* visit(trail: Slice<string>, section: Section): Generator<[Slice<string>, Section]> {
      yield [trail, section];
      for (const child of section.children.values()) {
        yield* visit(append(clone(trail), child.title), child);
      }
    }
    yield* visit(nil(), this);
  }
}
