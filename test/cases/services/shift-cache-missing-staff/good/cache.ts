import { clone, concat, from, len, nil, removeWhere, type Slice } from "eslint-plugin-slicecheck/runtime";
import type { Rota, Shift } from "./upstream.js";

export class CachedRota implements Rota {
  private active = nil<number>();
  private readonly weeks = new Map<number, Slice<Shift>>();

  constructor(private readonly upstream: Rota) {}

  setActive(staff: Iterable<number>): void {
    this.active = from(staff);
  }

  /** No staff means everyone who is active. */
  async shifts(week: number, staff: Slice<number>): Promise<Slice<Shift>> {
    let wanted = clone(staff);
    if (len(wanted) === 0) wanted = clone(this.active);

    const known = this.weeks.get(week) ?? nil<Shift>();
    const hits = known.filter((shift) => wanted.includes(shift.staff));
    if (len(hits) === len(wanted)) return hits;
    for (const shift of hits) {
      wanted = removeWhere(wanted, (id) => id === shift.staff);
    }

    const fetched = await this.upstream.shifts(week, wanted);
    this.weeks.set(week, concat(known, fetched));
    return concat(hits, fetched);
  }
}
