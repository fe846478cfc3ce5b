import { append, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export type SqlRow = Record<string, string>;

export interface Transaction {
  forEachRow(sql: string, visit: (row: SqlRow) => void): Promise<void>;
}

export async function listOf<Model>(
  tx: Transaction,
  sql: string,
  adapt: (row: SqlRow) => Model,
): Promise<Slice<Model>> {
  let models = nil<Model>(); // expect: no-nil-json
  await tx.forEachRow(sql, (row) => {
    models = append(models, adapt(row));
  });
  return models;
}
