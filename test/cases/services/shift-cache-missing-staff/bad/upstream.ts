import type { Slice } from "eslint-plugin-slicecheck/runtime";

export interface Shift {
  staff: number;
  starts: string;
}

export interface Rota {
  shifts(week: number, staff: Slice<number>): Promise<Slice<Shift>>;
}
