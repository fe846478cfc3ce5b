import { append, empty, len, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Connection, Rows } from "./db.js";

export interface Recording {
  id: string;
  seconds: number;
}

export interface Page {
  recordings: Slice<Recording>;
  next?: string;
}

function scanRecordings(rows: Rows): Slice<Recording> {
  let recordings = empty<Recording>();
  try {
    for (const [id, seconds] of rows) recordings = append(recordings, { id: String(id), seconds: Number(seconds) });
  } finally {
    rows.close();
  }
  return recordings;
}

export class RecordingStore {
  constructor(private readonly connection: Connection) {}

  async list(after: string, limit: number): Promise<Page> {
    const rows = await this.connection.query(
      "select id, seconds from recordings where id > ? limit ?",
      after,
      limit + 1,
    );
    const page: Page = { recordings: scanRecordings(rows) };
    if (len(page.recordings) > limit) {
      page.recordings = page.recordings.slice(0, limit);
      page.next = page.recordings.get(limit - 1).id;
    }
    return page;
  }
}
