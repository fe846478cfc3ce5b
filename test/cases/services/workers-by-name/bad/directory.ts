import { append, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Addressable {
  readonly address: number;
  readonly name: string;
  deliver(letter: string): void;
}

class Directory {
  private readonly byAddress = new Map<number, Addressable>();
  private readonly byName = new Map<string, Slice<Addressable>>();

  /** Whether it is the first of its name. */
  enrol(actor: Addressable): boolean {
    this.byAddress.set(actor.address, actor);
    let namesakes = this.byName.get(actor.name);
    if (namesakes) {
      namesakes = append(namesakes, actor); // expect: no-lost-append|no-discarded-append
      return false;
    }
    this.byName.set(actor.name, sliceOf(actor));
    return true;
  }

  lookUp(query: number | string): Addressable[] {
    if (typeof query === "string") return this.byName.get(query)?.toArray() ?? [];
    const actor = this.byAddress.get(query);
    return actor ? [actor] : [];
  }
}

export const directory = new Directory();
