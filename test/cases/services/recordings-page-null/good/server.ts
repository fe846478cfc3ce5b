import { RecordingStore } from "./recordings.js";

export interface Reply {
  status: number;
  body: string;
}

function jsonReply(status: number, value: unknown): Reply {
  return { status, body: JSON.stringify(value) };
}

export class Server {
  constructor(private readonly store: RecordingStore) {}

  async listRecordings(query: URLSearchParams): Promise<Reply> {
    const limit = Number(query.get("limit") ?? 50);
    if (!Number.isInteger(limit) || limit < 1) return jsonReply(400, { error: "bad limit" });
    const page = await this.store.list(query.get("after") ?? "", limit);
    return jsonReply(200, page);
  }
}
