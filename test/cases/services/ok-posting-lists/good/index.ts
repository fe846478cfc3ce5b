import {
  append,
  appendAll,
  clone,
  compact,
  empty,
  from,
  kind,
  len,
  make,
  nil,
  remove,
  sort,
  type Slice,
} from "eslint-plugin-slicecheck/runtime";
import { appendIntersection, appendUnion } from "./sets.js";

export class TextIndex {
  private readonly postings = new Map<string, Slice<number>>();
  private titles = nil(kind.string);
  private words = nil(kind.string);

  add(title: string): number {
    const id = len(this.titles);
    this.titles = append(this.titles, title);
    let words = appendAll(this.words.slice(0, 0), title.toLowerCase().split(/\W+/));
    sort(words);
    words = compact(words);
    for (const word of words) this.postings.set(word, append(this.listOf(word), id));
    this.words = words;
    return id;
  }

  erase(id: number): void {
    for (const [word, list] of this.postings) {
      const at = list.indexOf(id);
      if (at < 0) continue;
      if (len(list) === 1) this.postings.delete(word);
      else this.postings.set(word, remove(list, at, at + 1));
    }
  }

  private listOf(word: string): Slice<number> {
    return this.postings.get(word) ?? nil(kind.int);
  }

  all(words: string[]): Slice<string> {
    const lists = from(words).map((word) => this.listOf(word));
    if (len(lists) === 0) return empty();
    sort(lists, (a, b) => len(a) - len(b));
    let ids = clone(lists.get(0));
    for (const list of lists.slice(1)) ids = appendIntersection(ids.slice(0, 0), ids, list);
    return this.titlesOf(ids);
  }

  any(words: string[]): Slice<string> {
    let ids = nil(kind.int);
    let spare = nil(kind.int);
    for (const word of words) {
      spare = appendUnion(spare.slice(0, 0), ids, this.listOf(word));
      [ids, spare] = [spare, ids];
    }
    return this.titlesOf(ids);
  }

  private titlesOf(ids: Slice<number>): Slice<string> {
    const titles = make(kind.string, len(ids));
    for (const [i, id] of ids.entries()) titles.set(i, this.titles.get(id));
    return titles;
  }
}
