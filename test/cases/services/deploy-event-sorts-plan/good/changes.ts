import { concat, from, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Changes {
  uploads: Slice<string>;
  removals: Slice<string>;
}

/** Pages go last, so that none is served before its assets. */
export function changesBetween(local: Set<string>, remote: Set<string>): Changes {
  const added = from(local).filter((name) => !remote.has(name));
  const isPage = (name: string) => name.endsWith(".html");
  return {
    uploads: concat(
      added.filter((name) => !isPage(name)),
      added.filter(isPage),
    ),
    removals: from(remote).filter((name) => !local.has(name)),
  };
}
