import { len } from "eslint-plugin-slicecheck/runtime";
import { TextIndex } from "./index.js";

export interface SearchRequest {
  text: string;
  mode: "all" | "any";
  skip?: number;
  take?: number;
}

export function search(index: TextIndex, { text, mode, skip = 0, take = 10 }: SearchRequest): string {
  const words = text.toLowerCase().split(" ");
  let hits = mode === "all" ? index.all(words) : index.any(words);
  const total = len(hits);
  hits = hits.slice(Math.min(skip, total));
  if (len(hits) > take) hits = hits.slice(0, take);
  return JSON.stringify({ total, hits });
}
