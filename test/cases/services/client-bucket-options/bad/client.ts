import { append, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";
import { BucketService, type Send } from "./bucket.js";
import { withBaseUrl, withBucket, withHeader, type CallOption } from "./options.js";

function defaultOptions(env: Record<string, string | undefined>): Slice<CallOption> {
  let options = sliceOf(withBaseUrl("https://store.example"));
  if (env.STORE_KEY) options = append(options, withHeader("authorization", env.STORE_KEY));
  if (env.STORE_REGION) options = append(options, withHeader("region", env.STORE_REGION));
  return options;
}

export class StoreClient {
  readonly options: Slice<CallOption>;

  constructor(
    private readonly send: Send,
    env: Record<string, string | undefined>,
    ...options: CallOption[]
  ) {
    this.options = append(defaultOptions(env), ...options);
  }

  bucket(name: string): BucketService {
    const options = append(this.options, withBucket(name)); // expect: no-append-aliasing
    return new BucketService(this.send, options);
  }
}
