import { bytesOf } from "eslint-plugin-slicecheck/runtime";
import { encodeForm } from "./encode.js";

export interface Transport {
  connect(url: string): Promise<{ send(body: Uint8Array): Promise<void> }>;
}

export class FormClient {
  constructor(private readonly transport: Transport) {}

  async post(url: string, fields: Record<string, string>): Promise<void> {
    const body = encodeForm(fields);
    const connection = await this.transport.connect(url);
    await connection.send(bytesOf(body));
  }
}
