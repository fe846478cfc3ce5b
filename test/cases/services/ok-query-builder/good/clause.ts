import { append, appendAll, from, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export type Value = string | number;

export interface Clause {
  /** Returns its text, and `args` with its own values after them. */
  render(args: Slice<Value>): [sql: string, args: Slice<Value>];
}

export class Comparison implements Clause {
  constructor(
    private readonly column: string,
    private readonly operator: string,
    private readonly value: Value,
  ) {}

  render(args: Slice<Value>): [string, Slice<Value>] {
    args = append(args, this.value);
    return [`${this.column} ${this.operator} $${len(args)}`, args];
  }
}

export class OneOf implements Clause {
  private readonly values: Slice<Value>;

  constructor(
    private readonly column: string,
    values: Iterable<Value>,
  ) {
    this.values = from(values);
  }

  render(args: Slice<Value>): [string, Slice<Value>] {
    if (len(this.values) === 0) return ["false", args];
    const marks = this.values.map((_, i) => `$${len(args) + i + 1}`);
    return [`${this.column} in (${marks.join(", ")})`, appendAll(args, this.values)];
  }
}

export class Junction implements Clause {
  constructor(
    private readonly word: "and" | "or",
    private readonly parts: Slice<Clause>,
  ) {}

  render(args: Slice<Value>): [string, Slice<Value>] {
    const texts = make(kind.string, len(this.parts));
    for (const [i, part] of this.parts.entries()) {
      let text: string;
      [text, args] = part.render(args);
      texts.set(i, text);
    }
    return [len(texts) === 1 ? texts.get(0) : `(${texts.join(` ${this.word} `)})`, args];
  }
}
