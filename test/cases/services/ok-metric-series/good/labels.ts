import {
  appendAll,
  insert,
  len,
  nil,
  removeWhere,
  type ReadonlySlice,
  type Slice,
} from "eslint-plugin-slicecheck/runtime";

export interface Label {
  readonly name: string;
  readonly value: string;
}

export class LabelBuilder {
  private scratch = nil<Label>();

  /** Sorted by name, a later label replacing an earlier. Valid until the next call. */
  merge(base: ReadonlySlice<Label>, extra: Record<string, string>): Slice<Label> {
    let labels = appendAll(this.scratch.slice(0, 0), base);
    for (const [name, value] of Object.entries(extra)) {
      let at = len(labels);
      while (at > 0 && labels.get(at - 1).name > name) at--;
      if (at > 0 && labels.get(at - 1).name === name) labels.set(at - 1, { name, value });
      else labels = insert(labels, at, { name, value });
    }
    labels = removeWhere(labels, (label) => label.value === "");
    this.scratch = labels;
    return labels;
  }
}
