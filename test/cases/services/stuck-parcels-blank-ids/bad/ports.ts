import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Delivery {
  id: string;
  depot: string;
}

export interface Deliveries {
  stuck(): Promise<Slice<Delivery>>;
}

export interface JobQueue {
  cancel(ids: Slice<string>): Promise<void>;
  enqueue(id: string, payload: string): Promise<void>;
}
