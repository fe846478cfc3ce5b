import { concat, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";
import { resolveOptions, type CallOption } from "./options.js";

export type Send = (method: string, url: string, headers: Record<string, string>) => Promise<void>;

export class BucketService {
  constructor(
    private readonly send: Send,
    private readonly options: Slice<CallOption>,
  ) {}

  async put(key: string, ...extra: CallOption[]): Promise<void> {
    const config = resolveOptions(concat(this.options, sliceOf(...extra)));
    if (!config.bucket) throw new Error("no bucket was chosen");
    await this.send("PUT", `${config.baseUrl}/${config.bucket}/${key}`, config.headers);
  }
}
