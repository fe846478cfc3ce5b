import { append, appendAll, clip, kind, len, make, nil, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Junction, type Clause, type Value } from "./clause.js";

interface Parts {
  table: string;
  columns: Slice<string>;
  filters: Slice<Clause>;
  order: Slice<string>;
}

function extended<T>(list: Slice<T>, items: T[]): Slice<T> {
  return append(list.slice(0, len(list), len(list)), ...items);
}

export class Select {
  private constructor(private readonly parts: Parts) {}

  static of(table: string): Select {
    return new Select({ table, columns: nil(), filters: nil(), order: nil() });
  }

  private edited(edit: (parts: Parts) => void): Select {
    const { table, columns, filters, order } = this.parts;
    const parts = { table, columns: clip(columns), filters: clip(filters), order: clip(order) };
    edit(parts);
    return new Select(parts);
  }

  columns(...names: string[]): Select {
    return new Select({ ...this.parts, columns: extended(this.parts.columns, names) });
  }

  where(...clauses: Clause[]): Select {
    return this.edited((parts) => {
      for (const clause of clauses) parts.filters = append(parts.filters, clause);
    });
  }

  orderBy(column: string): Select {
    return this.edited((parts) => {
      const others = parts.order.filter((name) => name !== column);
      parts.order = appendAll(sliceOf(column), others);
    });
  }

  toRequest(): string {
    const { table, columns, filters, order } = this.parts;
    let words = sliceOf("select", len(columns) > 0 ? columns.join(", ") : "*", "from", table);
    let args = make(kind.ref<Value>(), 0, 8) as Slice<Value>;
    if (len(filters) > 0) {
      let text: string;
      [text, args] = new Junction("and", filters).render(args);
      words = append(words, "where", text);
    }
    if (len(order) > 0) words = append(words, "order by", order.join(", "));
    return JSON.stringify({ sql: words.join(" "), args });
  }
}
