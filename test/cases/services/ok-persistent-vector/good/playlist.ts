import { append, clone, len, sliceOf, sort } from "eslint-plugin-slicecheck/runtime";
import { Vector } from "./vector.js";

export class Playlist {
  private versions = sliceOf(new Vector<string>());

  private get current(): Vector<string> {
    return this.versions.get(len(this.versions) - 1);
  }

  add(...songs: string[]): void {
    this.versions = append(this.versions, this.current.pushed(songs));
  }

  exchange(i: number, j: number): void {
    const list = this.current;
    this.versions = append(this.versions, list.updated(i, list.item(j)).updated(j, list.item(i)));
  }

  undo(): void {
    if (len(this.versions) > 1) this.versions = this.versions.slice(0, len(this.versions) - 1);
  }

  branch(): Playlist {
    const other = new Playlist();
    other.versions = clone(this.versions);
    return other;
  }

  alphabetical(): string {
    const songs = this.current.toSlice();
    sort(songs);
    return songs.join("");
  }

  toJSON(): unknown {
    return { version: len(this.versions), songs: this.current.toSlice().join("") };
  }
}
