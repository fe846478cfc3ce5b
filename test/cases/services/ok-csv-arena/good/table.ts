import {
  append,
  appendAll,
  clear,
  empty,
  from,
  kind,
  len,
  type ReadonlySlice,
  type Slice,
} from "eslint-plugin-slicecheck/runtime";
import { CsvReader } from "./reader.js";
import { Slab } from "./slab.js";

export class Sheet {
  private header = empty(kind.string);
  private rows = empty<Slice<string>>();

  static parse(text: string): Sheet {
    const sheet = new Sheet();
    const slab = new Slab();
    const reader = new CsvReader(from(text, kind.byte));
    sheet.header = appendAll(sheet.header, reader.read() ?? []);
    for (let record = reader.read(); record; record = reader.read()) {
      if (len(record) !== len(sheet.header)) throw new Error(`row ${len(sheet.rows) + 1} has the wrong width`);
      sheet.rows = append(sheet.rows, slab.keep(record));
    }
    return sheet;
  }

  addColumn(name: string, compute: (row: ReadonlySlice<string>) => string): void {
    this.header = append(this.header, name);
    for (const [i, row] of this.rows.entries()) this.rows.set(i, append(row, compute(row)));
  }

  keepWhere(test: (row: ReadonlySlice<string>) => boolean): void {
    let kept = this.rows.slice(0, 0);
    for (const row of this.rows) if (test(row)) kept = append(kept, row);
    clear(this.rows.slice(len(kept)));
    this.rows = kept;
  }

  toString(): string {
    return JSON.stringify({ header: this.header, rows: this.rows });
  }
}
