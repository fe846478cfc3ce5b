import type { Slice } from "eslint-plugin-slicecheck/runtime";
import { listOf, type Transaction } from "./sql.js";

export interface Blocklist {
  id: string;
  title: string;
}

export interface BlocklistRepository {
  all(tx: Transaction): Promise<Slice<Blocklist>>;
}

export class SqlBlocklists implements BlocklistRepository {
  all(tx: Transaction): Promise<Slice<Blocklist>> {
    return listOf(tx, "select * from blocklists", (row) => ({ id: row.id, title: row.title }));
  }
}
