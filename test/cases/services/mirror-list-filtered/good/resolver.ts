import { append, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { IndexReader, Mirror, Query } from "./model.js";

function named(mirrors: Slice<Mirror>, name: string): Slice<Mirror> {
  let matching = nil<Mirror>();
  for (const mirror of mirrors) {
    if (mirror.name === name) matching = append(matching, mirror);
  }
  return matching;
}

export class Resolver {
  constructor(private readonly index: IndexReader) {}

  async resolve(query: Query): Promise<string | undefined> {
    let mirrors = query.mirrors;
    if (query.pinned) mirrors = named(mirrors, query.pinned);
    for (const { url } of mirrors) {
      if (await this.index.has(url, query.plugin)) return `${url}/${query.plugin}.tgz`;
    }
    return undefined;
  }
}
