import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface CallConfig {
  baseUrl: string;
  bucket?: string;
  headers: Record<string, string>;
}

export type CallOption = (config: CallConfig) => void;

export const withBaseUrl =
  (url: string): CallOption =>
  (config) =>
    void (config.baseUrl = url);

export const withHeader =
  (name: string, value: string): CallOption =>
  (config) =>
    void (config.headers[name] = value);

export const withBucket =
  (bucket: string): CallOption =>
  (config) =>
    void (config.bucket = bucket);

export function resolveOptions(options: Slice<CallOption>): CallConfig {
  const config: CallConfig = { baseUrl: "", headers: {} };
  for (const option of options) option(config);
  return config;
}
