import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Mirror {
  name: string;
  url: string;
}

export interface Query {
  plugin: string;
  /** Look only in the mirror of this name. */
  pinned?: string;
  mirrors: Slice<Mirror>;
}

export interface IndexReader {
  has(url: string, plugin: string): Promise<boolean>;
}
