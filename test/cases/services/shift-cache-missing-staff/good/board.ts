import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import type { Rota } from "./upstream.js";

export class Board {
  constructor(
    private readonly rota: Rota,
    private readonly names: Map<number, string>,
  ) {}

  async show(week: number, ...staff: number[]): Promise<string> {
    const shifts = await this.rota.shifts(week, sliceOf(...staff));
    return shifts.map((shift) => `${this.names.get(shift.staff) ?? "unknown"} ${shift.starts}`).join(", ");
  }
}
