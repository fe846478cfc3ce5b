import { sort, type Slice } from "eslint-plugin-slicecheck/runtime";

export type Row = Record<string, string>;

export class GroupKey {
  private readonly plain: Slice<string>;
  private readonly folded: Slice<string>;

  constructor(columns: Slice<string>) {
    // The same columns must give the same key in any order.
    sort(columns); // expect: no-alias-mutation
    this.plain = columns.filter((column) => column !== "email");
    this.folded = columns.filter((column) => column === "email");
  }

  of(row: Row): string {
    return [...this.plain.map((column) => row[column]), ...this.folded.map((column) => row[column].toLowerCase())].join(
      "|",
    );
  }
}
