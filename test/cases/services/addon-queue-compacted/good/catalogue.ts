import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Addon {
  id: string;
  needs: string[];
}

export interface Catalogue {
  getMany(ids: Slice<string>): Promise<Addon[]>;
}

const RENAMED: Record<string, string> = { "ui-legacy": "ui" };

export const currentId = (id: string): string => RENAMED[id] ?? id;
