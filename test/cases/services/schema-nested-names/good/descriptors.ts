import { nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Named {
  constructor(
    private readonly namespace: string,
    readonly name: string,
    private readonly enclosing: Slice<string>,
  ) {
    if (name === "") throw new Error(`a declaration in ${namespace} has no name`);
  }

  fullName(): string {
    return [this.namespace, ...this.enclosing, this.name].join(".");
  }
}

export class RecordDescriptor {
  fields = nil<Named>();
  records = nil<RecordDescriptor>();

  constructor(readonly id: Named) {}

  *allFields(): Generator<Named> {
    yield* this.fields;
    for (const inner of this.records) yield* inner.allFields();
  }
}
