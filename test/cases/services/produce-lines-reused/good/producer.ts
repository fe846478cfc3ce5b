import { append, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Outbound {
  topic: string;
  value: Slice<number>;
}

export class Producer {
  private batch = nil<Outbound>();

  constructor(
    private readonly publish: (topic: string, value: string) => Promise<void>,
    private readonly batchSize: number,
  ) {}

  async send(message: Outbound): Promise<void> {
    this.batch = append(this.batch, message);
    if (len(this.batch) >= this.batchSize) await this.flush();
  }

  async flush(): Promise<void> {
    const batch = this.batch;
    this.batch = nil();
    for (const { topic, value } of batch) await this.publish(topic, String.fromCharCode(...value));
  }
}
