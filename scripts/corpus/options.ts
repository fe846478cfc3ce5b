import type { Share } from "./data.js";

export interface Options {
  share: Share;
  /** Kinds, rules, or parts of a package's name and version. */
  filters: string[];
  jobs: number;
  /** Fill the cache, and lint nothing. */
  fetchOnly: boolean;
  /** On current releases, count the strict rules too. */
  strict: boolean;
}
