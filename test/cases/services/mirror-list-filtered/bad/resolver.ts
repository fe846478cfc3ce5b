import { append, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { IndexReader, Mirror, Query } from "./model.js";

function named(mirrors: Slice<Mirror>, name: string): Slice<Mirror> {
  let matching = mirrors.slice(0, 0); // expect: no-append-aliasing|no-alias-mutation
  for (const mirror of mirrors) {
    if (mirror.name === name) matching = append(matching, mirror); // expect: no-append-aliasing|no-alias-mutation
  }
  return matching;
}

export class Resolver {
  constructor(private readonly index: IndexReader) {}

  async resolve(query: Query): Promise<string | undefined> {
    let mirrors = query.mirrors;
    if (query.pinned) mirrors = named(mirrors, query.pinned); // expect: no-append-aliasing|no-alias-mutation
    for (const { url } of mirrors) {
      if (await this.index.has(url, query.plugin)) return `${url}/${query.plugin}.tgz`;
    }
    return undefined;
  }
}
