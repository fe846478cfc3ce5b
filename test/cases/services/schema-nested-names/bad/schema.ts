import { append, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Named, RecordDescriptor } from "./descriptors.js";
import type { RecordSource } from "./source.js";

export class Schema {
  private records = nil<RecordDescriptor>();

  constructor(
    private readonly namespace: string,
    sources: RecordSource[],
  ) {
    for (const source of sources) this.records = append(this.records, this.populate(source, nil()));
  }

  private populate(source: RecordSource, enclosing: Slice<string>): RecordDescriptor {
    const record = new RecordDescriptor(new Named(this.namespace, source.name, enclosing));
    for (const name of source.fields ?? []) {
      const id = new Named(this.namespace, name, append(enclosing, source.name)); // expect: no-append-aliasing
      record.fields = append(record.fields, id);
    }
    for (const inner of source.records ?? []) {
      const nested = this.populate(inner, append(enclosing, source.name)); // expect: no-append-aliasing
      record.records = append(record.records, nested);
    }
    return record;
  }

  fieldNames(): string[] {
    return [...this.records].flatMap((record) => [...record.allFields()].map((id) => id.fullName()));
  }
}
